import { existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { messageOf, SkilldocsError } from '../errors.ts';
import { lazyRequire } from '../lazy-require.ts';
import type { Document } from '../markdown/document.ts';
import { encode } from './encoding.ts';
import { replaceFile } from './replace.ts';
import { WIDEN_CHECKOUT } from './sparse.ts';

const diff = lazyRequire<typeof import('diff')>('diff');

/**
 * Writes all of the file or none of it, and never through a symlink that leaves the root. Without
 * `mode`, the file keeps the one that it has.
 */
export function writeFile(
  root: string,
  path: string,
  content: string | Buffer,
  mode?: number,
): void {
  const file = join(root, path);
  let existing = file;
  while (!existsSync(existing)) existing = dirname(existing);
  if (!(realpathSync(existing) + sep).startsWith(join(realpathSync(root), sep))) {
    throw new SkilldocsError(`${path} leads outside ${root}, so it was not written.`);
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(existing === file ? realpathSync(file) : file, content, mode);
  } catch (error) {
    throw new SkilldocsError(`Could not write ${path}: ${messageOf(error)}`);
  }
}

/** The document with new text, in the encoding it came in. It refuses if a byte would be lost. */
export function editedDocument(document: Document, text: string): Document {
  const { path, encoding, bytes } = document;
  const edited = document.withBytes(encode(text, encoding));
  if (encode(document.text, encoding).equals(bytes) && edited.text === text) return edited;
  throw new SkilldocsError(
    `${path} cannot be saved as ${encoding.charset} without loss, so it was left alone.`,
    'Save it as UTF-8 and try again.',
  );
}

export function saveDocument(root: string, document: Document, text: string): void {
  const { path, bytes } = document;
  const edited = editedDocument(document, text);
  if (!existsSync(join(root, path))) {
    throw new SkilldocsError(
      `${path} is not on disk: it is outside this sparse checkout, or was deleted just now.`,
      WIDEN_CHECKOUT,
    );
  }
  const onDisk = readFileSync(join(root, path));
  // Another run has made the same edit.
  if (onDisk.equals(edited.bytes)) return;
  if (!onDisk.equals(bytes)) {
    throw new SkilldocsError(`${path} changed while skilldocs was running.`, 'Try again.');
  }
  writeFile(root, path, edited.bytes);
}

export function unifiedDiff(path: string, before: string, after: string): string {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = diff();
  return createTwoFilesPatch(`a/${path}`, `b/${path}`, before, after, undefined, undefined, {
    context: 2,
    headerOptions: FILE_HEADERS_ONLY,
  });
}
