import { catalogBoundary } from '../../../catalog/boundaries.ts';
import type { Repo } from '../../../core/repo/repo.ts';
import { NOT_A_COMPONENT } from './paths.ts';

/** A file that a commit deleted, or moved to `target`. */
export interface Departure {
  path: string;
  target: string | undefined;
}

const PLACES = ['**/agents/**/*.md', '**/commands/**/*.md', '**/*.agent.md', '**/SKILL.md'];

/** Every agent, command and skill file that history has lost, the newest first. */
export async function departuresOf({ git, head, config }: Repo): Promise<Departure[]> {
  if (!git || !head) return [];
  const log = (renames: string): Promise<string> =>
    git.text([
      ...['log', renames, '--diff-filter=DR', '--name-status', '--relative', '--format=', '-z'],
      ...[head, '--', ...PLACES.map((place) => `:(glob)${place}`)],
    ]);
  // A partial clone may lack the old content that renames are told by.
  const output = await log('-M').catch(() => log('--no-renames').catch(() => ''));
  const fields = output.split('\0');
  const departures: Departure[] = [];
  for (let index = 0; index + 1 < fields.length; ) {
    const isRename = fields[index++]?.trim().startsWith('R');
    departures.push({
      path: fields[index++] ?? '',
      target: isRename ? fields[index++] : undefined,
    });
  }
  const isOwn = catalogBoundary(config);
  return departures.filter(({ path }) => isOwn(path) && !NOT_A_COMPONENT.test(path));
}
