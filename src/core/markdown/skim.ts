import type { Nodes, Root } from 'mdast';
import type { MdastReader } from 'satteri';
import { MAX_NESTING } from '../limits.ts';
import { parseMarkdown } from './parse.ts';
import { FEATURES, parserInput, satteri } from './parser.ts';

/** The parser's numbers for the kinds of node, of which the first 25 are CommonMark's and GFM's. */
const TYPES =
  `root paragraph heading thematicBreak blockquote list listItem html code definition text
  emphasis strong inlineCode break link image linkReference imageReference footnoteDefinition
  footnoteReference table tableRow tableCell delete`.split(/\s+/);
const KEPT_WHOLE = new Set('heading html code definition inlineCode link image'.split(' '));
const IS_KEPT_WHOLE = TYPES.map((type) => KEPT_WHOLE.has(type));
const TEXT = TYPES.indexOf('text');
/** Where the parser keeps a code block's content, among a node's fields. */
const CODE_VALUE = 16;

/**
 * The tree of `parseMarkdown` with only its headings, code, links and HTML, the text in which `marks`
 * (a global pattern) matches, and what holds those. Most of a doc is plain words, and making objects
 * of them takes longer than the parse. Nodes have their `value`, `url`, `lang` and `depth`, and no more.
 */
export function skimMarkdown(text: string, marks: RegExp): Root {
  const { createMdastHandle, dropHandle, MdastReader, serializeHandle } = satteri();
  const handle = createMdastHandle(parserInput(text), FEATURES);
  const skimmer = new Skimmer(new MdastReader(serializeHandle(handle)), text, marks);
  dropHandle(handle);
  const tree = skimmer.node(0, 0, false) as Root | undefined;
  return skimmer.isTooDeep ? parseMarkdown(text) : (tree ?? { type: 'root', children: [] });
}

class Skimmer {
  isTooDeep = false;
  readonly #reader: MdastReader;
  readonly #text: string;
  readonly #marks: RegExp;
  readonly #pending: number[] = [];
  /** The last search for a mark: where it began, and what it found. */
  #searched = 0;
  #nextMark = -1;

  constructor(reader: MdastReader, text: string, marks: RegExp) {
    this.#reader = reader;
    this.#text = text;
    this.#marks = marks;
  }

  node(id: number, depth: number, isInKept: boolean): Nodes | undefined {
    const reader = this.#reader;
    const kind = reader.getNodeType(id);
    const isKept =
      isInKept || IS_KEPT_WHOLE[kind] === true || (kind === TEXT && this.#isMarked(id));
    this.isTooDeep ||= depth > MAX_NESTING;
    let children: Nodes[] | undefined;
    const siblings = this.#pending.length;
    if (!this.isTooDeep) reader.pushChildIds(id, this.#pending);
    while (this.#pending.length > siblings) {
      const child = this.node(this.#pending.pop() as number, depth + 1, isKept);
      if (child === undefined) continue;
      children ??= [];
      children.push(child);
    }
    return isKept || children ? this.#make(id, TYPES[kind], children) : undefined;
  }

  #isMarked(id: number): boolean {
    const position = this.#reader.getPosition(id);
    const start = position?.start.offset ?? 0;
    if (start > this.#nextMark || start < this.#searched) {
      this.#searched = this.#marks.lastIndex = start;
      this.#nextMark = this.#marks.exec(this.#text)?.index ?? this.#text.length;
    }
    return this.#nextMark < (position?.end.offset ?? 0);
  }

  #make(id: number, type: string | undefined, children: Nodes[] = []): Nodes {
    const reader = this.#reader;
    const position = reader.getPosition(id);
    switch (type) {
      case 'text':
      case 'inlineCode':
      case 'html':
        return { type, position, value: reader.fieldString(id, 0) };
      case 'code': {
        const lang = reader.fieldString(id, 0) || null;
        return { type, position, value: reader.fieldString(id, CODE_VALUE), lang };
      }
      case 'image':
      case 'definition':
        return { type, position, url: reader.fieldString(id, 0) } as Nodes;
      case 'link':
        return { type, position, children, url: reader.fieldString(id, 0) } as Nodes;
      case 'heading':
        return { type, position, children, depth: reader.fieldU8(id, 0, 1) } as Nodes;
      default:
        return { type, position, children } as Nodes;
    }
  }
}
