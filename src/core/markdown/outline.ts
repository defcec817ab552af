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

/** A trail is the headings that are open at a place, outermost first. `next` closes its equals. */
export function trailAfter<Item extends { depth: number }>(
  trail: readonly Item[],
  next: Item,
): Item[] {
  return [...trail.filter(({ depth }) => depth < next.depth), next];
}

/** Each section runs to the next heading that is no deeper. Text before the first is in none. */
export function nestSections(headings: readonly Heading[], lineCount: number): Section[] {
  const top: Section[] = [];
  let trail: Section[] = [];
  for (const [index, heading] of headings.entries()) {
    const section = { ...heading, endLine: lineCount, children: [] };
    trail = trailAfter(trail, section);
    (trail.at(-2)?.children ?? top).push(section);
    const next = headings[index + 1];
    for (const open of trail) open.endLine = next ? next.line - 1 : lineCount;
  }
  return top;
}
