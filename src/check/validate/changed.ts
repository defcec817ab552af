import type { Location } from '../../catalog/types.ts';
import { folderOf, nameOf } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';
import type { Selection } from './inspect.ts';
import type { Inventory } from './inspection.ts';
import { folderDescribedBy, withFolders } from './layout.ts';
import { touchedPaths } from './relevance.ts';

/** What a change can have broken. Both sides get the same test, so that old faults cancel out. */
export function selectChanged(change: Change): (inventory: Inventory) => Selection {
  const paths = touchedPaths(change);
  const touched = withFolders(paths);
  // A manifest decides what the files around it are, and any of them may name a file that is lost.
  const manifests = paths.filter((path) =>
    /^(plugin|marketplace|manifest)\.json$/.test(nameOf(path)),
  );
  const unsettled = withFolders([
    ...manifests,
    ...paths.filter((path) => !change.after.entry(path)),
  ]);
  const affectsAddons =
    manifests.length > 0 || paths.some((path) => /^src\/(extensions|cli)\//.test(path));

  return (inventory) => {
    const addons = inventory.addons.filter(({ folder }) => affectsAddons || touched.has(folder));
    const scopes = new Set([
      ...inventory.plugins.map(({ folder }) => folder).filter((folder) => unsettled.has(folder)),
      ...(affectsAddons ? addons.map(({ folder }) => folder) : []),
    ]);
    const isAffected = ({ kind, path, scope }: Location): boolean =>
      touched.has(kind === 'skill' ? folderOf(path) : path) || scopes.has(scope);
    return {
      locations: inventory.locations.filter(isAffected),
      manifestPaths: inventory.manifestPaths.filter((path) => touched.has(folderDescribedBy(path))),
      addons,
      cliCommands: addons.length ? inventory.cliCommands : [],
      strays: inventory.strays.filter(({ path }) => touched.has(path)),
    };
  };
}
