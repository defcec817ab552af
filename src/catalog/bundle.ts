import { isPublishable } from '../core/inputs/private-files.ts';
import { foldersAbove } from '../core/paths.ts';
import type { Snapshot } from '../core/repo/snapshot.ts';

/** The files in `folder`. A symlinked folder inside it counts with its files, as a copy would. */
export function filesUnder(snapshot: Snapshot, folder: string): string[] {
  return snapshot.filesIn(folder).flatMap((path) => {
    const real = snapshot.entry(path)?.type === 'symlink' ? snapshot.realPath(path) : undefined;
    if (!real || !snapshot.isFolder(real) || path.startsWith(`${real}/`)) return [path];
    return snapshot.filesIn(real).map((inside) => path + inside.slice(real.length));
  });
}

/** What ships with the skill at `skillFile`, leaving out skills nested in it. */
export function bundledFiles(
  snapshot: Snapshot,
  skillFile: string,
  skillFolders: ReadonlySet<string>,
): string[] {
  const [folder = ''] = foldersAbove(skillFile);
  const owns = (path: string): boolean =>
    foldersAbove(snapshot.followed(path)).every(
      (above) => !skillFolders.has(above) || above === '' || `${folder}/`.startsWith(`${above}/`),
    );
  // A skill at the root shares its folder with the repo's own machinery.
  const isMachinery = (path: string): boolean => folder === '' && path.startsWith('.');
  return filesUnder(snapshot, folder).filter(
    (path) =>
      path !== skillFile && !isMachinery(path) && isPublishable(snapshot, path) && owns(path),
  );
}

/** The paths of the files in `folder`, from that folder. */
export function pathsInside(snapshot: Snapshot, folder: string): string[] {
  return snapshot.filesIn(folder).map((path) => path.slice(folder ? folder.length + 1 : 0));
}
