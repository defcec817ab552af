import type { Document } from './document.ts';
import { plainText, startOf } from './parse.ts';

export interface Heading {
  title: string;
  depth: number;
  line: number;
}

export interface Section extends Heading {
  /** Its last line, subsections included. */
  endLine: number;
  children: Section[];
}

/** The headings that divide a Markdown document: not those in code, quotes or lists. */
export function headingsOf(document: Document): Heading[] {
  return document.tree.children.flatMap((node) =>
    node.type === 'heading'
      ? [
          {
            title: plainText(node).trim(),
            depth: node.depth,
            line: document.positionAt(startOf(node)).line,
          },
        ]
      : [],
  );
}

/** Each section runs to the next heading that is no deeper. Text before the first is in none. */
export function nestSections(headings: readonly Heading[], lineCount: number): Section[] {
  const top: Section[] = [];
  const open: Section[] = [];
  for (const heading of headings) {
    for (let last = open.at(-1); last && last.depth >= heading.depth; last = open.at(-1)) {
      last.endLine = heading.line - 1;
      open.pop();
    }
    const section = { ...heading, endLine: lineCount, children: [] };
    (open.at(-1)?.children ?? top).push(section);
    open.push(section);
  }
  return top;
}
