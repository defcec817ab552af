import type { Nodes } from 'mdast';
import type { Place } from '../../core/findings/rule.ts';
import { offsetInJson } from '../../core/json.ts';
import type { Document } from '../../core/markdown/document.ts';
import type { Field } from '../../core/markdown/front-matter.ts';
import { endOf, startOf, walk } from '../../core/markdown/parse.ts';
import { once } from '../../core/memo.ts';
import { escapeRegExp } from '../../core/prose/patterns.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { shorten } from '../../core/wording.ts';

export type JsonPath = readonly (string | number)[];

export function fieldOf(document: Document, key: string): Field | undefined {
  return document.frontMatter.fields.findLast((field) => field.key === key);
}

/** A front matter key, or else the top of the file. */
export function atKey(file: Document, key: string): Place {
  const field = fieldOf(file, key);
  if (!field) return { file };
  const offset = Math.max(field.start, file.text.indexOf(key, field.start));
  return { file, offset, end: offset + key.length };
}

/** A front matter value, or its key when the value starts on another line. */
export function atValue(file: Document, key: string): Place {
  const field = fieldOf(file, key);
  if (!field || !/^[^\s|>]/.test(field.raw)) return atKey(file, key);
  return { file, offset: field.valueStart, end: field.end };
}

/** One item in the value of `key`, which may also stand under `metadata`. */
export function atItem(file: Document, key: string, item: string): Place {
  const field = fieldOf(file, key) ?? fieldOf(file, 'metadata');
  const index = field ? indexOfName(field.raw, item) : -1;
  if (!field || index < 0) return atKey(file, field?.key ?? key);
  return { file, offset: field.valueStart + index, end: field.valueStart + index + item.length };
}

/** Where `name` stands by itself, and not as a part of a longer name. */
export function indexOfName(text: string, name: string): number {
  return text.search(new RegExp(`(?<![\\w-])${escapeRegExp(name)}(?![\\w-])`));
}

/** A JSON value, or else its nearest parent. */
export function atJson(file: Document, path: JsonPath): Place {
  const offset = offsetInJson(file.text, path);
  const scalar = /"(?:[^"\\\r\n]|\\.)*"|[\w.+-]+/y;
  scalar.lastIndex = offset;
  const [written] = scalar.exec(file.text) ?? [];
  if (!written) return { file, offset };
  const quote = Number(written.startsWith('"'));
  return { file, offset: offset + quote, end: offset + written.length - quote };
}

/** A user's value, short enough for a message. Masking comes first: half a secret would not match. */
export function shown(value: unknown): string {
  const text = maskSecrets(typeof value === 'string' ? value : JSON.stringify(value ?? null));
  return typeof value === 'string' ? `"${shorten(text, 80)}"` : shorten(text, 80);
}

/** Tells whether an offset lies in one of the nodes that match. The first question parses the body. */
export function withinNodes(
  document: Document,
  matches: (node: Nodes) => boolean,
): (offset: number) => boolean {
  const nodes = once(() => {
    const found: Nodes[] = [];
    walk(document.peekTree(), (node) => {
      if (matches(node)) found.push(node);
    });
    return found;
  });
  return (offset) => nodes().some((node) => startOf(node) <= offset && offset < endOf(node));
}
