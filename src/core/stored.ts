import { isRecord } from './collections.ts';
import { SkilldocsError } from './errors.ts';
import { parseJson } from './json.ts';
import type { Document } from './markdown/document.ts';

export interface StoredFormat<Content> {
  /** The newest that this release reads. */
  version: number;
  /** The content, or undefined when the value has the wrong shape. */
  read(value: Record<string, unknown>): Content | undefined;
  /** What to do about a damaged file. */
  remedy: string;
}

/** Reads a file that skilldocs wrote for the user to keep. What it cannot read, it never replaces. */
export function readStored<Content>(document: Document, format: StoredFormat<Content>): Content {
  const { value, error } = parseJson(document.text);
  if (isRecord(value) && typeof value.version === 'number' && value.version > format.version) {
    throw new SkilldocsError(
      `${document.path} has format version ${value.version}; this skilldocs reads ${format.version}.`,
      'Upgrade skilldocs.',
    );
  }
  const content = !error && isRecord(value) ? format.read(value) : undefined;
  if (content !== undefined) return content;
  const { line } = document.positionAt(error?.offset ?? 0);
  throw new SkilldocsError(
    `${document.path}:${line}: ${error?.problem ?? 'not in the form that skilldocs writes'}.`,
    format.remedy,
  );
}

/** One item a line, so that git shows and merges each by itself. */
export function storedListText(version: number, key: string, items: readonly object[]): string {
  const lines = items.map((item) => `\n    ${JSON.stringify(item)}`);
  return `{\n  "version": ${version},\n  "${key}": [${lines.join(',')}\n  ]\n}\n`;
}
