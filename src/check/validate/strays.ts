import type { Location, Plugin } from '../../catalog/types.ts';
import { folderOf, isWithin, nameOf } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';

export interface Stray {
  path: string;
  /** Where a client would find it. */
  home: string;
}

const LOOSE_SKILL = /(^|\/)skills\/(?!_|readme|index|skill\.md)[^/]+\.md$/i;
const BESIDE_MANIFEST = /(?<=^|\/)\.claude-plugin\/(?=(skills|agents|commands)\/)/;

/** Files that are written as components, in places that look right and are never loaded. */
export async function findStrays(
  snapshot: Snapshot,
  locations: readonly Location[],
  plugins: readonly Plugin[],
): Promise<Stray[]> {
  const isDeclared = (path: string): boolean =>
    plugins.some(({ declared }) =>
      Object.values(declared).some((places) => places.some((place) => isWithin(path, place))),
    );
  const isLoaded = (scope: string): boolean =>
    /^\.(claude|agents)$/.test(nameOf(scope)) || plugins.some(({ folder }) => folder === scope);
  const loose = await snapshot.documents(
    snapshot.paths.filter((path) => LOOSE_SKILL.test(path) && isLoaded(folderOf(folderOf(path)))),
  );
  const found = new Set(locations.map(({ path }) => path));
  return [
    ...loose
      .filter(
        ({ path, text, bodyStart }) =>
          !found.has(path) && /^description:/m.test(text.slice(0, bodyStart)),
      )
      .map(({ path }) => ({ path, home: path.replace(/\.md$/i, '/SKILL.md') })),
    ...snapshot.paths
      .filter((path) => BESIDE_MANIFEST.test(path) && !isDeclared(path))
      .filter((path) => /\/SKILL\.md$|-plugin\/(agents|commands)\/(?!README).*\.md$/.test(path))
      .map((path) => ({ path, home: path.replace(BESIDE_MANIFEST, '') })),
  ];
}
