import type { Plugin } from '../../catalog/types.ts';
import { folderOf, inside } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';

const MANIFEST_FOLDER = /(^|\/)(\.[a-z]+-plugin|\.agents\/plugins|\.github\/plugin)$/;

/** The paths of the files in `folder`, from that folder. */
export function pathsInside(snapshot: Snapshot, folder: string): string[] {
  return snapshot.filesIn(folder).map((path) => path.slice(inside(folder, '').length));
}

export function isClaudePlugin({ manifests, marketplace }: Plugin): boolean {
  return [...manifests, marketplace?.path].some((path) => path?.includes('.claude-plugin/'));
}

/** The folder that a `plugin.json` or `marketplace.json` describes. */
export function folderDescribedBy(manifestPath: string): string {
  return folderOf(manifestPath).replace(MANIFEST_FOLDER, '');
}
