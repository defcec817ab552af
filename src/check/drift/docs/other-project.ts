import { basename } from 'node:path';
import { captures } from '../../../core/matches.ts';
import { sharedBy } from '../../../core/memo.ts';
import { nameOf } from '../../../core/paths.ts';
import { readTaskFile } from '../../../core/tasks/task-files.ts';
import type { Scan } from '../context.ts';
import { endingWith } from '../paths/file-names.ts';
import type { Passage } from './passage.ts';

const SCAFFOLD =
  /\b(npm|pnpm|yarn|bun) (create|init)\b|\b(npx|dlx|bunx) (-\S+ )*(\S*create-|degit|\S+ (init|new|create|generate)\b)|\.\/configure\b|\bcmake\b|\byour (own )?(project|app|application|`?package\.json)/i;

/** What this project is called, in lower case. */
export const ownNames = sharedBy(async ({ repo, snapshot }: Scan): Promise<Set<string>> => {
  const manifest = readTaskFile('package', (await snapshot.document('package.json'))?.text ?? '{}');
  const remote = await repo.git?.originUrl();
  const names = [basename(repo.root), manifest.packageName, remote];
  return new Set(names.flatMap((name) => (name ? repoName(name) : [])));
});

/** Returns a test of whether a passage has the reader start, or enter, some other project. */
export async function otherProjectTest(scan: Scan): Promise<(passage: Passage) => boolean> {
  const own = await ownNames(scan);
  const knowsOrigin = (await scan.repo.git?.originUrl()) !== undefined;
  return ({ section }) => {
    const cloned: string[] = section.match(/\b(?:git|gh repo) clone .*/g) ?? [];
    const entered = captures(section, /(?:^|[\s`])cd +([^\s`;&]+)/g);
    // With no remote to tell, a guide that says how to clone a repo is taken to mean its own.
    const isOwn = (folder: string): boolean =>
      /^[./]+$/.test(folder) ||
      own.has(repoName(folder)) ||
      cloned.some(
        (line) =>
          line.includes(folder.split('/')[0] ?? folder) &&
          (!knowsOrigin || [...own].some((name) => line.toLowerCase().includes(name))),
      ) ||
      endingWith(scan.snapshot, folder).length > 0;
    return SCAFFOLD.test(section) || !entered.every(isOwn);
  };
}

/** As in "In the Studio repository, run:". */
export function namesAnotherRepo({ before, lead }: Passage): boolean {
  return /\b(in|from|inside|of) (the|your|a|that) (?!root|top|same|cloned|this)(\S+ ){1,4}(repo|repository|project|checkout)\b/i.test(
    `${lead} ${before}`,
  );
}

function repoName(address: string): string {
  return nameOf(address.replace(/(\.git)?\/?$/, '')).toLowerCase();
}
