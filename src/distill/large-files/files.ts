import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { sha256 } from '../../core/digest.ts';
import { messageOf, SkilldocsError } from '../../core/errors.ts';
import { expandInput, noMatch } from '../../core/inputs/expand.ts';
import { existingAbove, isFolder } from '../../core/inputs/locate.ts';
import { Document } from '../../core/markdown/document.ts';
import { writeFile } from '../../core/repo/edits.ts';
import { isBinary } from '../../core/repo/encoding.ts';
import type { Repo } from '../../core/repo/repo.ts';

// A path here starts from the root, or is absolute when the user named something outside it.

/** A file that was passed over. The reason reads as in "it is not text". */
export interface Skipped {
  file: string;
  reason: string;
}

export interface Selection {
  paths: string[];
  skipped: Skipped[];
}

const MAX_BYTES = 256 * 1024 * 1024;

/** The files at `typed`. A folder or a glob leaves out our own output. */
export async function selectFiles(
  repo: Repo,
  typed: string,
  isOutput: (path: string) => boolean,
): Promise<Selection> {
  const { files, searched } = await expandInput(repo, typed);
  const found = searched ? files.filter(({ path }) => !isOutput(path)) : files;
  if (found.length === 0) throw noMatch(typed);
  return {
    paths: found.flatMap(({ path, withheld }) => (withheld ? [] : path)),
    skipped: found.flatMap(({ path, withheld }) =>
      withheld ? { file: path, reason: withheld } : [],
    ),
  };
}

export function readBytes({ root }: Repo, file: string): Buffer | Skipped {
  try {
    if (statSync(resolve(root, file)).size > MAX_BYTES)
      return { file, reason: 'it is over 256 MiB' };
    return readFileSync(resolve(root, file));
  } catch (error) {
    return { file, reason: messageOf(error) };
  }
}

export function readText(repo: Repo, file: string): Document | Skipped {
  const bytes = readBytes(repo, file);
  if ('reason' in bytes) return bytes;
  return isBinary(bytes) ? { file, reason: 'it is not text' } : new Document(file, bytes);
}

export function unreadable({ file, reason }: Skipped): SkilldocsError {
  return new SkilldocsError(`${file} cannot be read: ${reason}.`);
}

/** What an output folder holds already. */
export function entriesOfFolder(repo: Repo, folder: string, remedy: string): string[] {
  if (isFolder(repo.root, folder)) return readdirSync(resolve(repo.root, folder));
  if (!existsSync(resolve(repo.root, folder))) return [];
  throw new SkilldocsError(`${folder} is a file, where a folder is needed.`, remedy);
}

/** Outside the root, only the user's own flag can have led here. */
export function writeOutput({ root }: Repo, path: string, content: string | Buffer): void {
  const top = isAbsolute(path) ? existingAbove(path) : root;
  writeFile(top, relative(top, resolve(root, path)), content);
}

/** The 16 digits by which a citation or a manifest names a file's content. */
export function contentHash(content: string | Buffer): string {
  return sha256(content).slice(0, 16);
}
