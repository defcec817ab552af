import { catalogBoundary } from '../../catalog/boundaries.ts';
import { discover } from '../../catalog/discover.ts';
import { isManifest } from '../../catalog/plugins.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { findAddons, locationsIn } from './addon/addon.ts';
import { readCliCommands } from './addon/cli-commands.ts';
import type { Inventory } from './inspection.ts';
import { findNotes } from './notes.ts';
import { findStrays } from './strays.ts';

/** Finds what can be validated, parsing no YAML. `searched` may be a part of `snapshot`, to save time. */
export async function takeInventory(
  repo: Repo,
  snapshot: Snapshot,
  searched = snapshot,
): Promise<Inventory> {
  const isOwn = catalogBoundary(repo.config);
  const { locations, plugins } = await discover(repo, searched);
  const addons = await findAddons(snapshot, isOwn);
  const found = new Set(locations.map(({ path }) => path));
  const more = addons.flatMap(locationsIn).filter(({ path }) => !found.has(path) && isOwn(path));
  const strays = [
    ...(await findStrays(searched, locations, plugins)),
    ...(await findNotes(searched, [...locations, ...more], plugins)),
  ];
  return {
    repo,
    snapshot,
    locations: [...locations, ...more],
    plugins,
    manifestPaths: snapshot.paths.filter((path) => isManifest(path) && isOwn(path)),
    addons,
    cliCommands: addons.length ? await readCliCommands(snapshot) : [],
    strays: strays.filter(({ path }) => isOwn(path)),
  };
}
