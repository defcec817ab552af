import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SkilldocsError } from '../errors.ts';
import type { Repo } from './repo.ts';

export const WIDEN_CHECKOUT = 'Bring its folder in with "git sparse-checkout add", and try again.';

/** A file at or under `paths` that git tracks, but that a sparse checkout leaves off the disk. */
export async function leftOut(
  { git, root }: Repo,
  paths: readonly string[],
): Promise<string | undefined> {
  const listed = await git?.ask([
    'ls-files',
    '-tz',
    '--',
    ...paths.map((path) => `:(literal)${path || '.'}`),
  ]);
  return listed
    ?.split('\0')
    .flatMap((record) => (record.startsWith('S ') ? record.slice(2) : []))
    .find((path) => !existsSync(join(root, path)));
}

/** A command that goes by the disk would start such a file afresh, and the next commit would lose the old one. */
export async function requireCheckedOut(repo: Repo, paths: readonly string[]): Promise<void> {
  const path = await leftOut(repo, paths);
  if (path === undefined) return;
  throw new SkilldocsError(
    `${path} is outside this sparse checkout, so nothing was written.`,
    WIDEN_CHECKOUT,
  );
}
