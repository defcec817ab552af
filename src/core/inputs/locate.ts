import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

// Where a path that the user typed leads: from the root, or absolute when it lies outside.

/** What exists at `typed`, from the working directory or else from the root. */
export function findPath(root: string, typed: string): string | undefined {
  return meaningsOf(root, typed).find((path) => existsSync(resolve(root, path)));
}

/** The likelier first. From outside the root, `docs` is the root's before it is the shell's. */
export function meaningsOf(root: string, typed: string): string[] {
  const [here, there] = [fromRoot(root, resolve(typed)), fromRoot(root, resolve(root, typed))];
  return isAbsolute(here) && !standsIn(root) ? [there, here] : [here, there];
}

/** For a path to write: as in a shell, unless `--root` names a project that we do not stand in. */
export function outputPath(root: string, typed: string): string {
  return fromRoot(root, resolve(standsIn(root) ? '.' : root, typed));
}

export function isFolder(root: string, path: string): boolean {
  return statSync(resolve(root, path), { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** With `/`. Unlike the other paths here, it starts with `../` for a file outside. */
export function pathFrom(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, '/');
}

export function isOutside(path: string): boolean {
  return isAbsolute(path) || path.split('/')[0] === '..';
}

export function existingAbove(file: string): string {
  const folder = dirname(file);
  return existsSync(folder) || folder === file ? folder : existingAbove(folder);
}

function standsIn(root: string): boolean {
  return !isAbsolute(fromRoot(root, resolve('.')));
}

function fromRoot(root: string, file: string): string {
  // The root has its symlinks resolved, as where /tmp is /private/tmp.
  const above = existingAbove(file);
  const inside = [file, join(realpathSync(above), relative(above, file))]
    .map((each) => pathFrom(root, each))
    .find((path) => !isOutside(path));
  return inside ?? file.replaceAll(sep, '/');
}
