import type { Kind, Location } from '../../catalog/types.ts';
import { unique } from '../../core/collections.ts';
import { folderOf, isWithin, nameOf } from '../../core/paths.ts';
import type { Inventory } from './inspection.ts';

/** Discovery wants evidence that a file is a component. Being named is evidence enough. */
export async function withOverlooked(
  inventory: Inventory,
  paths: readonly string[],
): Promise<Inventory> {
  const { snapshot, locations, manifestPaths, strays } = inventory;
  const known = new Set([...locations, ...strays].map(({ path }) => path));
  const skillFolders = locations
    .filter(({ kind }) => kind === 'skill')
    .map(({ path }) => folderOf(path));
  const files = paths.flatMap((path) =>
    /^(agents|commands)$/.test(nameOf(path))
      ? snapshot
          .filesIn(path)
          .filter((file) => folderOf(file) === path && !/^(_|readme)/i.test(nameOf(file)))
      : [path],
  );
  const unknown = files.filter(
    (path) =>
      /\.md$/i.test(path) &&
      !known.has(path) &&
      !skillFolders.some((folder) => folder && isWithin(path, folder)),
  );
  const more = (await snapshot.documents(unknown)).flatMap((document): Location[] => {
    const { path } = document;
    const kind = kindOf(path, document.head);
    const stem =
      kind === 'skill' ? nameOf(folderOf(path)) : nameOf(path).replace(/(\.agent)?\.md$/i, '');
    return kind ? [{ kind, path, stem, scope: folderOf(folderOf(path)) }] : [];
  });
  const manifests = paths.filter((path) => /^(plugin|marketplace)\.json$/.test(nameOf(path)));
  return {
    ...inventory,
    locations: [...locations, ...more],
    manifestPaths: unique([...manifestPaths, ...manifests]),
  };
}

function kindOf(path: string, frontMatter: string): Kind | undefined {
  if (/^skill\.md$/i.test(nameOf(path))) return 'skill';
  if (/^readme\./i.test(nameOf(path))) return undefined;
  if (/(^|\/)commands\//.test(path)) return 'command';
  if (/(^|\/)agents\/|\.agent\.md$/.test(path)) return 'agent';
  if (/^(allowed-tools|argument-hint):/m.test(frontMatter)) return 'command';
  return /^(name|tools):/m.test(frontMatter) ? 'agent' : undefined;
}
