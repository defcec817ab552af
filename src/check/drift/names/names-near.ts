import type { Document } from '../../../core/markdown/document.ts';
import type { Doc, Mention } from '../context.ts';
import { type Reference, sectionsOf } from '../references/reference.ts';
import { isDistinctive } from '../references/words.ts';

/** A list item, a table row, a heading, a fence or an empty line. */
const STARTS_BLOCK = /^\s*(?:[-*+] |\d+[.)] |[|#]|```|~~~|$)/;
/** Bounds the work in a doc that has no breaks. */
const MAX_BLOCK_LINES = 20;

/** The first and the last line. */
export type Span = [number, number];

/**
 * The lines that speak of a path: its paragraph, list item or table row. In a heading, it is the
 * subject of all the text up to the next one.
 */
export function spanAround(document: Document, { doc, reference: { line } }: Mention): Span {
  const sections = sectionsOf(doc.facts);
  const index = sections.findIndex((section) => section.line === line);
  if (index >= 0) return [line, (sections[index + 1]?.line ?? document.lineCount + 1) - 1];
  const isBreak = (at: number): boolean => STARTS_BLOCK.test(document.line(at));
  let [first, last] = [line, line];
  while (first > Math.max(1, line - MAX_BLOCK_LINES) && !isBreak(first)) first--;
  while (last < Math.min(document.lineCount, line + MAX_BLOCK_LINES) && !isBreak(last + 1)) last++;
  return [first, last];
}

export function isInSpan([first, last]: Span, { line }: Reference): boolean {
  return first <= line && line <= last;
}

/** The identifiers in a span that cannot be ordinary words. */
export function identifiersIn(doc: Doc, span: Span): Reference[] {
  return doc.facts.references.filter(
    (each) => each.kind === 'word' && isInSpan(span, each) && isDistinctive(each.text),
  );
}
