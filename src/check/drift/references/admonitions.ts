import type { Code } from 'mdast';
import { Document } from '../../../core/markdown/document.ts';
import { endOf, startOf } from '../../../core/markdown/parse.ts';

/** MkDocs indents the body of an admonition or a tab. */
const OPENS_INDENTED = /^(!!!|\?\?\?\+?|===) [\w"]/;
/** MyST puts it in a fence. */
const FENCED =
  /^\{(note|warning|tip|hint|important|caution|attention|danger|seealso|admonition)\}$/;
const INDENT = 4;
const LOOK_BACK = 200;

export interface NestedProse {
  document: Document;
  /** What to add to a position in it. */
  lines: number;
  columns: number;
}

/** The prose in what CommonMark takes for a code block, and a docs generator does not. */
export function proseIn(node: Code, document: Document): NestedProse | undefined {
  const isFenced = FENCED.test(node.lang ?? '');
  if (node.lang && !isFenced) return undefined;
  const first = document.positionAt(startOf(node)).line;
  if (isFenced ? !/^[`~]/.test(document.line(first)) : !followsOpening(document, first))
    return undefined;
  const [start, columns] = isFenced ? [first + 1, 0] : [first, INDENT];
  const end = document.positionAt(endOf(node)).line + (isFenced ? 0 : 1);
  const lines = Array.from({ length: end - start }, (_, index) => document.line(start + index));
  if (!isFenced && lines.some((line) => line.trim() !== '' && !line.startsWith('    ')))
    return undefined;
  const text = lines.map((line) => line.slice(columns)).join('\n');
  return { document: new Document('nested.md', Buffer.from(text)), lines: start - 1, columns };
}

function followsOpening(document: Document, line: number): boolean {
  if (!document.line(line).startsWith('    ')) return false;
  for (let above = line - 1; above > Math.max(0, line - LOOK_BACK); above--) {
    const text = document.line(above);
    if (/^\S/.test(text)) return OPENS_INDENTED.test(text);
  }
  return false;
}
