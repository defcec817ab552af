import type { Location } from '../../../catalog/types.ts';
import { textOf } from '../../../catalog/values.ts';
import { isRecord, unique } from '../../../core/collections.ts';
import { parseJson } from '../../../core/json.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { folderOf, inside, joinPath, nameOf } from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { arrayOf, recordOf } from '../../../core/values.ts';
import type { JsonPath } from '../places.ts';

const PART_KINDS = ['skill', 'agent', 'rule', 'command'] as const;
export type AddonComponentKind = (typeof PART_KINDS)[number];

/** A skill, agent, rule or command that an addon lists, holds, or both. */
export interface AddonComponent {
  kind: AddonComponentKind;
  name: string;
  /** Where it is, or where it should be. */
  path: string;
  exists: boolean;
  /** Where the manifest lists it. */
  listedAt: JsonPath | undefined;
}

export interface Addon {
  id: string;
  folder: string;
  manifestPath: string;
  manifest: Document | undefined;
  /** Undefined when the manifest is missing or is no JSON object. */
  fields: Record<string, unknown> | undefined;
  rulesIndex: string;
  parts: AddonComponent[];
}

export type ReadableAddon = Addon & { manifest: Document; fields: Record<string, unknown> };

/** Every folder here is meant as an addon, even while its manifest does not say so. */
export const ADDON_HOME = /(^|\/)agentic\/code\/addons\/[^/]+$/;
const NOT_A_PART = /^(_|(readme|index|rules-index)$)/i;

export async function findAddons(
  snapshot: Snapshot,
  isOwn: (path: string) => boolean,
): Promise<Addon[]> {
  const manifests = await snapshot.documents(
    snapshot.paths.filter((path) => nameOf(path) === 'manifest.json' && isOwn(path)),
  );
  const declared = manifests
    .filter(
      ({ text }) => text.includes('"addon"') && recordOf(parseJson(text).value).type === 'addon',
    )
    .map(({ path }) => folderOf(path));
  const housed = [...snapshot.folders].filter(
    (folder) => ADDON_HOME.test(folder) && isOwn(`${folder}/`),
  );
  const manifestIn = new Map(manifests.map((manifest) => [folderOf(manifest.path), manifest]));
  return unique([...declared, ...housed])
    .sort()
    .map((folder) => readAddon(snapshot, folder, manifestIn.get(folder)));
}

/** An addon's skills, agents and commands count as such even when nothing in them says so. */
export function locationsIn({ folder, parts }: Addon): Location[] {
  return parts.flatMap(({ kind, name, path, exists }) =>
    exists && kind !== 'rule' ? [{ kind, path, scope: folder, stem: nameOf(name) }] : [],
  );
}

function readAddon(snapshot: Snapshot, folder: string, manifest: Document | undefined): Addon {
  const { value, error } = parseJson(manifest?.text ?? 'null');
  const fields = !error && isRecord(value) ? value : undefined;
  const homeOf = (kind: AddonComponentKind): string =>
    joinPath(folder, textOf(recordOf(fields?.entry)[`${kind}s`]) ?? `${kind}s`) ??
    inside(folder, `${kind}s`);
  return {
    id: textOf(fields?.id) ?? (nameOf(folder) || 'addon'),
    folder,
    manifest,
    manifestPath: inside(folder, 'manifest.json'),
    fields,
    rulesIndex: inside(homeOf('rule'), 'RULES-INDEX.md'),
    parts: PART_KINDS.flatMap((kind) => partsOf(snapshot, kind, homeOf(kind), fields ?? {})),
  };
}

function partsOf(
  snapshot: Snapshot,
  kind: AddonComponentKind,
  home: string,
  fields: Record<string, unknown>,
): AddonComponent[] {
  const shape =
    kind === 'skill' ? /^([^/]+)\/SKILL\.md$/ : /^([^/]+?)(?:\.agent|\/(?:\1|AGENT|agent))?\.md$/;
  const parts = new Map<string, AddonComponent>();
  for (const path of snapshot.filesIn(home)) {
    const name = shape.exec(path.slice(home ? home.length + 1 : 0))?.[1];
    if (!name || NOT_A_PART.test(name)) continue;
    parts.set(name, { kind, name, path, exists: true, listedAt: undefined });
  }
  const key = `${kind}s`;
  const [list, at] =
    key in fields ? [fields[key], [key]] : [recordOf(fields.components)[key], ['components', key]];
  const affixes = new RegExp(`^(\\./)?${key}/|(/SKILL|\\.agent)?\\.md$|/$`, 'g');
  for (const [index, item] of arrayOf(list).entries()) {
    const written = textOf(isRecord(item) ? (item.id ?? item.name) : item);
    if (!written) continue;
    const name = written.replace(affixes, '');
    const path =
      parts.get(name)?.path ?? inside(home, kind === 'skill' ? `${name}/SKILL.md` : `${name}.md`);
    parts.set(name, { kind, name, path, exists: snapshot.exists(path), listedAt: [...at, index] });
  }
  return [...parts.values()];
}
