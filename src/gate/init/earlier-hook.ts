import { cpSync, lstatSync, mkdirSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ASIDE } from './hook-script.ts';

// A hook that cannot take our block makes way for a new one. Hook managers tell the event by the
// hook's name, and find their files from its folder. So it keeps the name, in a folder at the same
// depth that links to its old neighbours.

/** Where the hook of this real folder goes. */
export function asideOf(folder: string): string {
  return join(folder + ASIDE, 'pre-commit');
}

/** A dangling symlink counts. */
export function isThere(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

/** Moves `hook` aside and runs `replace`. If that fails, the hook is put back. */
export function moveAside(hook: string, replace: () => void): void {
  const folder = dirname(hook);
  const aside = asideOf(folder);
  linkNeighbours(folder);
  renameSync(hook, aside);
  try {
    replace();
  } catch (error) {
    renameSync(aside, hook);
    throw error;
  }
}

export function linkNeighbours(folder: string): void {
  const aside = dirname(asideOf(folder));
  mkdirSync(aside, { recursive: true });
  for (const name of readdirSync(folder)) {
    const link = join(aside, name);
    // Git does not follow a link to a .gitignore or .gitattributes, and warns of it.
    const isWanted = !/^pre-commit$|\.sample$|^\.git/.test(name) && !name.endsWith(ASIDE);
    if (!isWanted || isThere(link)) continue;
    try {
      symlinkSync(join('..', basename(folder), name), link);
    } catch (error) {
      // On Windows a symlink takes a privilege.
      if ((error as NodeJS.ErrnoException).code !== 'EPERM') throw error;
      cpSync(join(folder, name), link, { recursive: true });
    }
  }
}
