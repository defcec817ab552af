import type { RootContent } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { endOf, plainText, startOf } from '../../../core/markdown/parse.ts';

/** A heading with everything under it. */
export interface DocSection {
  title: string;
  depth: number;
  start: number;
  headingEnd: number;
  /** After its last content, not counting a closing rule. */
  contentEnd: number;
  /** Where the next part begins. */
  end: number;
}

export class Outline {
  readonly parts: DocSection[];

  constructor({ tree, text }: Document) {
    const nodes = tree.children;
    this.parts = nodes.flatMap((node, index) => {
      if (node.type !== 'heading') return [];
      let last: RootContent = node;
      let at = index + 1;
      let next = nodes[at];
      while (next && !(next.type === 'heading' && next.depth <= node.depth)) {
        if (next.type !== 'thematicBreak') last = next;
        next = nodes[++at];
      }
      return {
        title: plainText(node).trim(),
        depth: node.depth,
        start: startOf(node),
        headingEnd: endOfLastLine(text, endOf(node)),
        contentEnd: endOfLastLine(text, endOf(last)),
        end: next ? startOf(next) : text.length,
      };
    });
  }

  /** The parts that hold `offset`, the outermost first. */
  around(offset: number): DocSection[] {
    return this.parts.filter((part) => holds(part, offset));
  }

  /** "Phase 4 > Agents", without the doc's own title. */
  trailAt(offset: number): string | undefined {
    const parts = this.around(offset);
    const shown = parts.length > 1 ? parts.filter(({ depth }) => depth > 1) : parts;
    return shown.map(({ title }) => title).join(' > ') || undefined;
  }
}

export function holds({ start, end }: { start: number; end: number }, offset: number): boolean {
  return offset >= start && offset < end;
}

/** The end of the last line with text on it before `offset`, trailing spaces included. */
export function endOfLastLine(text: string, offset: number): number {
  let end = text.slice(0, offset).trimEnd().length;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return end;
}
