import { isRecord } from '../../collections.ts';
import { parseJson } from '../../json.ts';
import { lazyRequire } from '../../lazy-require.ts';
import type { Document } from '../../markdown/document.ts';
import { folderOf, joinPath } from '../../paths.ts';
import { parseYaml } from '../../yaml.ts';

// Another tool's config may have any shape, so each value is taken only if it has the one expected.

const toml = lazyRequire<typeof import('smol-toml')>('smol-toml');

export type Table = Record<string, unknown>;

/** Reads YAML, TOML or JSON, by the file's extension. Undefined if it does not parse. */
export function readTable(document: Document | undefined): Table | undefined {
  if (!document) return undefined;
  const { path, text } = document;
  if (path.endsWith('.toml')) return parseToml(text);
  const { value, error } = path.endsWith('.json')
    ? parseJson(text)
    : parseYaml(text, { uniqueKeys: false, merge: true });
  return error ? undefined : tableOf(value);
}

export function parseToml(text: string): Table | undefined {
  try {
    return toml().parse(text);
  } catch {
    return undefined;
  }
}

export function tableOf(value: unknown): Table {
  return isRecord(value) ? value : {};
}

export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => tableOf(inner)[key], value);
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : typeof value === 'number' ? `${value}` : undefined;
}

/** One value counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

export function stringsOf(value: unknown): string[] {
  return listOf(value).flatMap((each) => stringOf(each) ?? []);
}

/** Stands for a place outside the repo. No file is ever listed there. */
export const NOWHERE = '.git/nowhere';

/** A path that a config gives from its own folder. */
export function besideConfig({ path }: Pick<Document, 'path'>, relative: string): string {
  return joinPath(folderOf(path), relative.replace(/^\//, '')) ?? NOWHERE;
}
