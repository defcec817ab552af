import { lstatSync, type Stats } from 'node:fs';
import { unique } from '../collections.ts';
import { memoize } from '../memo.ts';
import { folderOf } from '../paths.ts';
import { pooled } from '../pooled.ts';
import type { Git } from './git.ts';

/**
 * Returns a function that gives those of some paths that `ask` finds ignored, as a file or as a
 * folder. They need not exist. No path is asked about twice.
 */
export function ignoreFilter(
  root: string,
  ask: (forms: string[]) => Promise<string[]>,
): (paths: readonly string[]) => Promise<Set<string>> {
  const askTogether = pooled(async (forms: string[]) => new Set(await ask(forms)));
  const known = new Map<string, boolean>();
  // Where a path leaves the real folders on disk: at a symlink, or at something else.
  const endOf = memoize((path: string): { link?: string } | undefined => {
    const above = path === '' ? undefined : endOf(folderOf(path));
    if (path === '' || above) return above;
    const stats = statsOf(`${root}/${path}`);
    return stats?.isDirectory() ? undefined : stats?.isSymbolicLink() ? { link: path } : {};
  });
  // Git refuses a path beyond a symlink, and an ignored one, such as node_modules, is in no listing.
  const formsOf = (path: string): string[] => {
    const link = endOf(path)?.link;
    return link ? [link] : [path, `${path}/`];
  };
  return async (paths) => {
    const open = unique(paths.filter(Boolean).flatMap(formsOf)).filter((form) => !known.has(form));
    const ignored = await askTogether(open);
    for (const form of open) known.set(form, ignored.has(form));
    return new Set(paths.filter((path) => formsOf(path).some((form) => known.get(form))));
  };
}

export async function checkIgnore(git: Git, paths: readonly string[]): Promise<string[]> {
  // In order, git reads each folder's rules once. The "./" keeps a leading colon from being
  // read as pathspec magic.
  const input = paths
    .toSorted()
    .map((path) => `./${path}\0`)
    .join('');
  const output = await git.text(['check-ignore', '--no-index', '--stdin', '-z'], input);
  return output.split('\0').flatMap((path) => path.slice(2) || []);
}

function statsOf(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
