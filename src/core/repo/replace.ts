import {
  chmodSync,
  chownSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { isRunning } from './lock.ts';

const DRAFTS = '.skilldocs-draft-';
const swept = new Set<string>();

/**
 * Puts `content` in place with one rename. The draft stands beside the file, so on the same disk,
 * in a folder that ignores itself, so that what a killed run leaves is never committed.
 */
export function replaceFile(file: string, content: string | Buffer, mode?: number): void {
  const before = statSync(file, { throwIfNoEntry: false });
  const folder = draftFolder(dirname(file));
  const draft = join(folder, 'draft');
  try {
    // A full disk takes part of a single write and reports no error. This writes on, and so fails.
    writeFileSync(draft, content, { flush: true });
    if (before) wherePermitted(() => chownSync(draft, before.uid, before.gid));
    const wanted = mode ?? before?.mode;
    if (wanted !== undefined) wherePermitted(() => chmodSync(draft, wanted));
    renameSync(draft, file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A new folder in `parent` that git ignores. The caller removes it; if killed, a later run does. */
export function draftFolder(parent: string): string {
  removeAbandonedDrafts(parent);
  const folder = mkdtempSync(join(parent, `${DRAFTS}${process.pid}-`));
  try {
    writeFileSync(join(folder, '.gitignore'), '*\n');
    return folder;
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

function removeAbandonedDrafts(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  for (const name of readdirSync(folder)) {
    if (name.startsWith(DRAFTS) && !isRunning(Number.parseInt(name.slice(DRAFTS.length), 10)))
      wherePermitted(() => rmSync(join(folder, name), { recursive: true, force: true }));
  }
}

/** Only root may give a file away, and some file systems have no owners or modes. */
function wherePermitted(change: () => void): void {
  try {
    change();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['EPERM', 'EACCES', 'EINVAL', 'ENOSYS', 'ENOTSUP'].includes(code)) throw error;
  }
}
