import type { Document } from '../../../core/markdown/document.ts';
import { trailAfter } from '../../../core/markdown/outline.ts';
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
  readonly parts: DocSection[] = [];

  constructor({ tree, text }: Document) {
    let trail: DocSection[] = [];
    for (const [index, node] of tree.children.entries()) {
      const next = tree.children[index + 1];
      const end = next ? startOf(next) : text.length;
      const contentEnd = endOfLastLine(text, endOf(node));
      const reach = node.type === 'thematicBreak' ? { end } : { end, contentEnd };
      if (node.type === 'heading') {
        const heading = { title: plainText(node).trim(), depth: node.depth, start: startOf(node) };
        const part = { ...heading, headingEnd: contentEnd, contentEnd, end };
        this.parts.push(part);
        trail = trailAfter(trail, part);
      }
      for (const open of trail) Object.assign(open, reach);
    }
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
