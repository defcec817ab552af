import type { Plugin } from '../../catalog/types.ts';
import { folderOf, foldersAbove } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';

const MANIFEST_FOLDER = /(^|\/)(\.[a-z]+-plugin|\.agents\/plugins|\.github\/plugin)$/;

/** The path of `name` in `folder`, which may be the root. */
export function inside(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** The paths of the files in `folder`, from that folder. */
export function pathsInside(snapshot: Snapshot, folder: string): string[] {
  return snapshot.filesIn(folder).map((path) => path.slice(inside(folder, '').length));
}

/** The paths, and every folder above them. */
export function withFolders(paths: readonly string[]): Set<string> {
  return new Set(paths.flatMap((path) => [path, ...foldersAbove(path)]));
}

/** Where `path` leads. A symlink that leads nowhere stands for itself. */
export function followed(snapshot: Snapshot, path: string): string {
  return snapshot.realPath(path) ?? path;
}

export function isClaudePlugin({ manifests, marketplace }: Plugin): boolean {
  return [...manifests, marketplace?.path].some((path) => path?.includes('.claude-plugin/'));
}

/** The folder that a `plugin.json` or `marketplace.json` describes. */
export function folderDescribedBy(manifestPath: string): string {
  return folderOf(manifestPath).replace(MANIFEST_FOLDER, '');
}
