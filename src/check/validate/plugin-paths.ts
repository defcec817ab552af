import { recordOf, textOf } from '../../catalog/values.ts';
import { isRecord } from '../../core/collections.ts';
import { joinPath } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import type { Manifest } from './inspection.ts';
import type { JsonPath } from './places.ts';

/** The fields of a `plugin.json`, or of one entry in a marketplace. */
export interface Declaration {
  manifest: Manifest;
  at: JsonPath;
  fields: Record<string, unknown>;
  /** The plugin's folder. Undefined when it lies outside the repo. */
  folder: string | undefined;
}

export interface NamedPath {
  key: string;
  at: JsonPath;
  written: string;
}

export const PATH_KEYS = [
  'skills',
  'agents',
  'commands',
  'hooks',
  'mcpServers',
  'lspServers',
  'outputStyles',
];

export function isUrl(text: string): boolean {
  return /^([a-z][a-z0-9+.-]+:|git@)/i.test(text);
}

export function declarationsIn(manifest: Manifest, snapshot: Snapshot): Declaration[] {
  const { kind, fields, folder } = manifest;
  if (kind === 'plugin') return [{ manifest, at: [], fields, folder }];
  return (Array.isArray(fields.plugins) ? fields.plugins : []).flatMap((entry: unknown, index) => {
    if (!isRecord(entry)) return [];
    const home = folderOfSource(manifest, entry.source, snapshot);
    return { manifest, at: ['plugins', index], fields: entry, folder: home };
  });
}

/** `metadata.pluginRoot` is for bare names, though some marketplaces put it before "./" too. */
function folderOfSource(
  { folder, fields }: Manifest,
  source: unknown,
  snapshot: Snapshot,
): string | undefined {
  const path = isRecord(source) && source.source === 'local' ? source.path : source;
  if (typeof path !== 'string' || isUrl(path)) return undefined;
  const direct = joinPath(folder, path);
  const root = textOf(recordOf(fields.metadata).pluginRoot);
  const rooted = root === undefined ? direct : joinPath(folder, `${root}/${path}`);
  const found = [direct, rooted].find((each) => each !== undefined && snapshot.exists(each));
  return found ?? (path.startsWith('.') ? direct : rooted);
}

/** The files and folders that a declaration names. Inline configuration and URLs name none. */
export function pathsIn({ at, fields }: Declaration): NamedPath[] {
  return PATH_KEYS.flatMap((key) => {
    const value = fields[key];
    const items: [JsonPath, unknown][] = Array.isArray(value)
      ? value.map((item, index) => [[...at, key, index], item])
      : [[[...at, key], value]];
    return items.flatMap(([place, written]) =>
      typeof written === 'string' && !isUrl(written) ? { key, at: place, written } : [],
    );
  });
}
