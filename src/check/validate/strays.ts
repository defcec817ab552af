import { isSkillFile } from '../../catalog/discover.ts';
import type { Location, Plugin } from '../../catalog/types.ts';
import { inside, isWithin, nameOf } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import type { Note } from './notes.ts';

/** A file in the wrong place: a component that never loads, or a note that does. */
export type Stray = Misplaced | Note;

interface Misplaced {
  path: string;
  /** Where a client would find it. */
  home: string;
}

/** `skills/pdf.md`, or `skills/pdf/pdf.md`. */
const LOOSE_SKILL = /^(?:(.*)\/)?skills\/(?!_|readme|index|skill\.md)([^/]+?)(?:\/([^/]+))?\.md$/i;
const BESIDE_MANIFEST = /(?<=^|\/)\.claude-plugin\/(?=(skills|agents|commands)\/)/;

/** Files that are written as components, in places that look right and are never loaded. */
export async function findStrays(
  snapshot: Snapshot,
  locations: readonly Location[],
  plugins: readonly Plugin[],
): Promise<Misplaced[]> {
  const isDeclared = (path: string): boolean =>
    plugins.some(({ declared }) =>
      Object.values(declared).some((places) => places.some((place) => isWithin(path, place))),
    );
  const pluginFolders = new Set(plugins.map(({ folder }) => folder));
  const isLoaded = (scope: string): boolean =>
    /^\.(claude|agents)$/.test(nameOf(scope)) || pluginFolders.has(scope);
  const found = new Set(locations.map(({ path }) => path));
  const homes = new Map<string, string>();
  for (const path of snapshot.paths) {
    const [, scope = '', name, file] = LOOSE_SKILL.exec(path) ?? [];
    if (name === undefined || found.has(path) || !isLoaded(scope)) continue;
    const folder = inside(scope, `skills/${name}`);
    const isMisnamed = file === name || /skill|^(readme|index)$/i.test(file ?? '');
    if (file === undefined || (isMisnamed && !snapshot.filesIn(folder).some(isSkillFile))) {
      homes.set(path, `${folder}/SKILL.md`);
    }
  }
  return [
    ...(await snapshot.documents([...homes.keys()]))
      .filter(({ head }) => /^description:/m.test(head))
      .map(({ path }) => ({ path, home: homes.get(path) ?? path })),
    ...snapshot.paths
      .filter((path) => BESIDE_MANIFEST.test(path) && !isDeclared(path))
      .filter((path) => /\/SKILL\.md$|-plugin\/(agents|commands)\/(?!README).*\.md$/.test(path))
      .map((path) => ({ path, home: path.replace(BESIDE_MANIFEST, '') })),
  ];
}
