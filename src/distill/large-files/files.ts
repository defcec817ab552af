import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { isPublishable } from '../../catalog/bundle.ts';
import { sha256 } from '../../core/digest.ts';
import { messageOf, SkilldocsError } from '../../core/errors.ts';
import { Document } from '../../core/markdown/document.ts';
import { writeFile } from '../../core/repo/edits.ts';
import { isBinary } from '../../core/repo/encoding.ts';
import { listFolder } from '../../core/repo/listing.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { Snapshot } from '../../core/repo/snapshot.ts';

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

/** As in a shell, unless `--root` names some other project than the one we stand in. */
export function locate({ root }: Repo, typed: string): string {
  const isAtHome = !isAbsolute(fromRoot(root, resolve('.')));
  return fromRoot(root, resolve(isAtHome ? '.' : root, typed));
}

/** What exists at `typed`, from the working directory or else from the root. */
export function findPath(repo: Repo, typed: string): string | undefined {
  return [locate(repo, typed), fromRoot(repo.root, resolve(repo.root, typed)), resolve(typed)].find(
    (path) => existsSync(resolve(repo.root, path)),
  );
}

export function isFolder({ root }: Repo, path: string): boolean {
  return statSync(resolve(root, path), { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/**
 * A file that is named is always taken. A folder or a glob leaves out what git ignores below it,
 * files that hold keys, and our own output.
 */
export async function selectFiles(
  repo: Repo,
  typed: string,
  isOutput: (path: string) => boolean,
): Promise<Selection> {
  const named = findPath(repo, typed);
  if (named !== undefined && !isFolder(repo, named)) return { paths: [named], skipped: [] };
  const { base, glob, negated } = picomatch.scan(typed, { unescape: true });
  if (negated && named === undefined)
    throw new SkilldocsError(
      `"${typed}" names no files to take.`,
      'Leave some out as in "src/!(*.test).ts".',
    );
  const folder = named ?? (glob ? findPath(repo, base) : undefined);
  if (folder === undefined || !isFolder(repo, folder)) throw notFound(typed, Boolean(glob));

  const matches = picomatch(named === undefined ? glob : '**', { dot: true });
  const prefix = folder && `${folder}/`;
  const working = await repo.working();
  const isListed = working.isFolder(folder) && !/(^|\/)(\.skilldocs|node_modules)\//.test(prefix);
  const top = resolve(repo.root, folder);
  const snapshot = isListed ? working : await Snapshot.of(top, undefined, listFolder(top).working);
  const selection: Selection = { paths: [], skipped: [] };
  for (const listed of snapshot.filesIn(isListed ? folder : '')) {
    const path = isListed ? listed : prefix + listed;
    const isOwn = /(^|\/)\.skilldocs\//.test(listed) || isOutput(path);
    if (isOwn || !matches(path.slice(prefix.length))) continue;
    if (isPublishable(snapshot, listed)) selection.paths.push(path);
    else if (snapshot.isFile(listed))
      selection.skipped.push({ file: path, reason: 'it may be private; name it to take it in' });
    else if (!isFolder(repo, path))
      selection.skipped.push({ file: path, reason: 'it links to no public file in the project' });
  }
  if (selection.paths.length + selection.skipped.length === 0) throw notFound(typed, true);
  return selection;
}

export function notFound(typed: string, isPattern = false): SkilldocsError {
  return isPattern
    ? new SkilldocsError(
        `No file matches "${typed}".`,
        'Check the pattern. Files that git ignores count only if you name them or their folder.',
      )
    : new SkilldocsError(`"${typed}" does not exist.`, 'Check the path, and --root.');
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
  if (isFolder(repo, folder)) return readdirSync(resolve(repo.root, folder));
  if (!existsSync(resolve(repo.root, folder))) return [];
  throw new SkilldocsError(`${folder} is a file, where a folder is needed.`, remedy);
}

/** Outside the root, only the user's own flag can have led here. */
export function writeOutput({ root }: Repo, path: string, content: string | Buffer): void {
  const top = isAbsolute(path) ? existingAbove(path) : root;
  writeFile(top, relative(top, resolve(root, path)), content);
}

/** The 16 digits by which a citation or a manifest names a file's content. */
export function hashOf(content: string | Buffer): string {
  return sha256(content).slice(0, 16);
}

function fromRoot(root: string, file: string): string {
  // The root has its symlinks resolved, as where /tmp is /private/tmp.
  const above = existingAbove(file);
  const real = join(realpathSync(above), relative(above, file));
  const inside = [file, real]
    .map((each) => relative(root, each))
    .find((path) => !isAbsolute(path) && path.split(sep)[0] !== '..');
  return (inside ?? file).replaceAll(sep, '/');
}

function existingAbove(file: string): string {
  const folder = dirname(file);
  return existsSync(folder) || !basename(folder) ? folder : existingAbove(folder);
}
