import { existsSync, readFileSync } from 'node:fs';
import type { Git } from './git.ts';

const HEAD_VARIABLE = 'GITHEAD_';

/** The commits that are being merged into HEAD. `file` is where this checkout keeps `MERGE_HEAD`. */
export async function readMergeHeads(git: Git, file: string): Promise<string[]> {
  // A merge without conflicts runs its hook before it writes the file, and names them so instead.
  const heads = existsSync(file)
    ? readFileSync(file, 'utf8').split('\n').filter(Boolean)
    : Object.keys(process.env)
        .filter((name) => name.startsWith(HEAD_VARIABLE))
        .map((name) => name.slice(HEAD_VARIABLE.length));
  // The variables may come from a merge in some other repo.
  return heads.length ? [...(await git.existing(heads))] : [];
}
