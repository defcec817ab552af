import type { Link, Nodes } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { linksOf, linkTarget, parseLocalUrl } from '../../../core/markdown/links.ts';
import { endOf, startOf } from '../../../core/markdown/parse.ts';
import type { Cell } from './grid.ts';

/** Words in a cell that may be the name of something. */
export interface Reference {
  written: string;
  start: number;
  end: number;
  isCode: boolean;
  isBold: boolean;
  /** The `~~…~~` around it. */
  strike?: Nodes;
  /** The local file that it links to, and where that link's path is written. */
  link?: { target: string; start: number; end: number };
}

/** Remarks in brackets, and whatever separates one name from the next. */
const BETWEEN_NAMES = /\([^)]*\)?|[,;)]| (?:and|or|[-–—+&/→]) /;

export function referencesInCell(cell: Cell | undefined, document: Document): Reference[] {
  const visit = (node: Nodes, parents: Nodes[]): Reference[] => {
    if ('children' in node)
      return node.children.flatMap((child) => visit(child, [...parents, node]));
    if (node.type !== 'text' && node.type !== 'inlineCode') return [];
    const isCode = node.type === 'inlineCode';
    const source = document.text.slice(startOf(node), endOf(node));
    const link = parents.find((parent) => parent.type === 'link');
    const pieces = isCode ? [node.value] : node.value.split(BETWEEN_NAMES);
    return pieces.flatMap((piece) => {
      const words = isCode ? piece.trim() : piece.replace(/^[^\p{L}\p{N}/@.]+/u, '').trim();
      // A command comes with its arguments.
      const written = /^\/\S+/.exec(words)?.[0] ?? words;
      const found = written ? findIn(source, written) : undefined;
      if (!found) return [];
      const start = startOf(node) + found.index;
      return {
        written,
        start,
        end: start + found.length,
        isCode,
        isBold: parents.some(({ type }) => type === 'strong'),
        strike: parents.find(({ type }) => type === 'delete'),
        link: link && localLink(link, document),
      };
    });
  };
  return cell ? visit(cell.node, []) : [];
}

/** Whether it is spelled as a name is, unlike "Setup Leaders" or `architect-*`. */
export function looksLikeName({ written, isCode, link }: Reference): boolean {
  if (link) return true;
  return /^[/@]?[\p{L}\p{N}_.:/-]+$/u.test(written) && (isCode || /[-_./]/.test(written));
}

/** Finds text in its source, where any punctuation may stand behind a backslash. */
function findIn(source: string, written: string): { index: number; length: number } | undefined {
  // Compiling a pattern for each of thousands of cells is slow, and few have a backslash.
  const [spelt] = source.includes('\\')
    ? (new RegExp(written.replace(/[!-/:-@[-`{-~]/g, '\\\\?\\$&')).exec(source) ?? [])
    : [written];
  const index = spelt ? source.indexOf(spelt) : -1;
  return spelt && index >= 0 ? { index, length: spelt.length } : undefined;
}

function localLink(node: Link, { path, text }: Document): Reference['link'] {
  const [link] = linksOf(node, text);
  const url = link && parseLocalUrl(link.url);
  const target = url?.path ? linkTarget(path, url.path) : undefined;
  if (!link || !target) return undefined;
  const length = text.slice(link.start, link.end).search(/[#?]|$/);
  return { target, start: link.start, end: link.start + length };
}
