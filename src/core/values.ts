import { isRecord } from './collections.ts';

// Parsed JSON, YAML or TOML may have any shape, so a value is taken only if it has the one expected.

export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function arrayOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => recordOf(inner)[key], value);
}

/** One value counts as a list of one. */
export function oneOrMany(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}
