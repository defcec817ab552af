import { folderOfSource, isRemote } from '../../catalog/plugins.ts';
import { isRecord } from '../../core/collections.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { arrayOf } from '../../core/values.ts';
import type { Declaration, Manifest } from './inspection.ts';
import type { JsonPath } from './places.ts';

export interface NamedPath {
  key: string;
  at: JsonPath;
  written: string;
}

/** Claude Code loads this file of a plugin without being told to. */
export const STANDARD_HOOKS = 'hooks/hooks.json';

export const PATH_KEYS = [
  'skills',
  'agents',
  'commands',
  'hooks',
  'mcpServers',
  'lspServers',
  'outputStyles',
];

export function declarationsIn(manifest: Manifest, snapshot: Snapshot): Declaration[] {
  const { kind, fields, folder } = manifest;
  if (kind === 'plugin') return [{ manifest, at: [], fields, folder }];
  return arrayOf(fields.plugins).flatMap((entry: unknown, index) => {
    if (!isRecord(entry)) return [];
    const home = folderOfSource(manifest, entry.source, snapshot);
    return { manifest, at: ['plugins', index], fields: entry, folder: home };
  });
}

/** The files and folders that a declaration names. Inline configuration and URLs name none. */
export function pathsIn({ at, fields }: Declaration): NamedPath[] {
  return PATH_KEYS.flatMap((key) => {
    const value = fields[key];
    const items: [JsonPath, unknown][] = Array.isArray(value)
      ? value.map((item, index) => [[...at, key, index], item])
      : [[[...at, key], value]];
    return items.flatMap(([place, written]) =>
      typeof written === 'string' && !isRemote(written) ? { key, at: place, written } : [],
    );
  });
}
