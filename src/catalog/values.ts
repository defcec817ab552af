import { isRecord, unique } from '../core/collections.ts';
import { recordOf } from '../core/values.ts';

// Front matter and manifests hold whatever their authors typed. These read it for what it means.

export function textOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return value.trim() || undefined;
  if (Array.isArray(value))
    return value.flatMap((item) => textOf(item) ?? []).join(' ') || undefined;
  if (!isRecord(value)) return undefined;
  // An unquoted "Use when: asked" in a list or on its own line parses as a map.
  const pairs = Object.entries(value).map(([key, item]) => [key, textOf(item)].filter(Boolean));
  return pairs.map((pair) => pair.join(': ')).join(' ') || undefined;
}

/** A YAML list, or a string with commas between the items. */
export function listOf(value: unknown): string[] {
  if (Array.isArray(value)) return unique(value.flatMap((item) => textOf(item) ?? []));
  const items = (textOf(value) ?? '').replace(/^\[(.*)\]$/, '$1').split(/[,，、;\n]/);
  return unique(items.map((item) => item.trim().replace(/^(["'])(.*)\1$/, '$2')).filter(Boolean));
}

/** Tool lists also come with spaces between them, and `Bash(git add:*, x)` is one tool. */
export function toolsOf(value: unknown): string[] {
  if (Array.isArray(value)) return listOf(value);
  if (isRecord(value)) return Object.keys(value).filter((tool) => value[tool] !== false);
  return unique((textOf(value) ?? '').match(/[^\s,()[\]"']+(?:\([^()]*\))?/g) ?? []);
}

export function isTrue(value: unknown): boolean {
  return /^(true|yes)$/i.test(textOf(value) ?? '');
}

/** A field that may also stand under `metadata`. */
export function statedIn(data: Record<string, unknown>, key: string): unknown {
  return data[key] ?? recordOf(data.metadata)[key];
}
