import { sentenceEnds } from '../../../core/prose/sentences.ts';
import { type Line, textOfLines } from './lines.ts';
import { linesIn, type SourceSection, sizeOf } from './sections.ts';

/** As much text as an engine takes in at once. */
export interface Window {
  /** The headings above it, outermost first. */
  path: string[];
  lines: Line[];
}

/** Cuts between sections where it can, then between paragraphs, and inside one only when it must. */
export function windowsOf(part: SourceSection, maxChars: number, above: string[] = []): Window[] {
  const path = [...above, part.title];
  if (sizeOf(part) <= maxChars) return [{ path, lines: linesIn(part) }];
  const own = lineBlocksOf(linesIn({ ...part, children: [] }), maxChars);
  const pieces = [
    ...own.map((lines) => ({ path, lines })),
    ...part.children.flatMap((child) => windowsOf(child, maxChars, path)),
  ];
  const windows: Window[] = [];
  let room = 0;
  for (const piece of pieces) {
    const last = windows.at(-1);
    if (last && lengthOf(piece.lines) <= room) {
      last.path = path;
      for (const line of piece.lines) last.lines.push(line);
    } else {
      windows.push(piece);
      room = maxChars;
    }
    room -= lengthOf(piece.lines);
  }
  return windows;
}

/** Paragraphs and whole code blocks, each within the limit. */
export function lineBlocksOf(
  lines: readonly Line[],
  maxChars = Number.POSITIVE_INFINITY,
): Line[][] {
  const blocks: Line[][] = [[]];
  let fence = '';
  for (const line of lines) {
    blocks.at(-1)?.push(line);
    const [, marker, ticks, info] =
      /^\s*([-*+] +|\d+[.)] +)?(`{3,}|~{3,})([^`]*)$/.exec(line.text) ?? [];
    if (!fence) fence = ticks ?? '';
    else if (ticks?.startsWith(fence) && !marker && !info?.trim()) fence = '';
    if (!fence && !line.text.trim()) blocks.push([]);
  }
  return blocks
    .filter(({ length }) => length > 0)
    .flatMap((block) =>
      lengthOf(block) <= maxChars ? [block] : block.flatMap((line) => cut(line, maxChars - 1)),
    );
}

function cut(line: Line, maxChars: number): Line[][] {
  const pieces: Line[][] = [];
  let { text } = line;
  while (text.length > maxChars) {
    const head = text.slice(0, maxChars).replace(/[\uD800-\uDBFF]$/, '');
    const end = sentenceEnds(head).at(-1) ?? 0;
    const piece = end > maxChars / 2 ? head.slice(0, head[end] === ' ' ? end + 1 : end) : head;
    pieces.push([{ ...line, text: piece }]);
    text = text.slice(piece.length);
  }
  return [...pieces, [{ ...line, text }]];
}

function lengthOf(lines: readonly Line[]): number {
  return textOfLines(lines).length + 1;
}
