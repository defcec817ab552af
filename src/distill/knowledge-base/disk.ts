import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '../../core/repo/encoding.ts';

// A knowledge base is read from disk and not from a snapshot: it may be gitignored, and another
// run may have changed it while this one waited for the lock.

export function textOnDisk(root: string, path: string): string | undefined {
  try {
    return decode(readFileSync(join(root, path)));
  } catch {
    return undefined;
  }
}

/** Sorted paths from `folder`, with `/`. Hidden names, symlinks and `node_modules` are left out. */
export function filesUnder(folder: string, recursive = true): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      if (entry.isFile()) return [entry.name];
      if (!entry.isDirectory() || !recursive) return [];
      return filesUnder(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
    })
    .sort();
}
