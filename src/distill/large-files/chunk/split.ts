import type { Document } from '../../../core/markdown/document.ts';
import { outlineOf, splitLines } from '../outline/outline.ts';
import type { NodeKind, OutlineNode, Range } from '../outline/outline-node.ts';
import { densityOf, fixedRanges, semanticRanges } from './cuts.ts';

export type Strategy = 'semantic-boundary' | 'fixed-count' | 'adaptive';

export interface SplitOptions {
  strategy: Strategy;
  size: number;
  overlap: number;
}

/** Its range takes in its overlap. */
export interface Slice extends Range {
  /** How many of its first and last lines are its neighbours'. */
  before: number;
  after: number;
  /** What its own lines start with, or start within. */
  boundary: { type: NodeKind | 'line'; label: string };
  /** As in the file, in its encoding. */
  bytes: Buffer;
  text: string;
}

export async function split(document: Document, options: SplitOptions): Promise<Slice[]> {
  const { strategy, size, overlap } = options;
  const { text, bytes, encoding } = document;
  // A byte-order mark by itself is a line here, or it would be in no chunk.
  const lines = bytes.length > 0 && text === '' ? [''] : splitLines(document);
  const outline = strategy === 'fixed-count' ? undefined : await outlineOf(document);
  const weights = lines.map(strategy === 'adaptive' ? densityOf : () => 1);
  const ranges = outline
    ? semanticRanges(outline, { weights, size })
    : fixedRanges(lines.length, size);
  const offsets = lineOffsets(document);

  return ranges.map((own) => {
    const start = Math.max(1, own.start - overlap);
    const end = Math.min(lines.length, own.end + overlap);
    const at = (line: number): number => document.offsetAt({ line, column: 1 });
    return {
      start,
      end,
      before: own.start - start,
      after: end - own.end,
      boundary: boundaryOf(outline?.parts ?? [], own) ?? {
        type: 'line',
        label: `line ${own.start}`,
      },
      bytes: bytes.subarray(offsets[start - 1], end < lines.length ? offsets[end] : undefined),
      text: (start === 1 && encoding.bom ? '\uFEFF' : '') + text.slice(at(start), at(end + 1)),
    };
  });
}

function boundaryOf(parts: readonly OutlineNode[], own: Range): Slice['boundary'] | undefined {
  const part = parts.find(({ end }) => end >= own.start);
  if (!part || part.start > own.end) return undefined;
  const inner = part.start < own.start ? boundaryOf(part.children, own) : undefined;
  return inner && inner.type !== 'block' ? inner : { type: part.kind, label: part.name };
}

/** Where each line starts in the bytes. Encoding the text again would lose any that are invalid. */
function lineOffsets({ bytes, encoding: { charset } }: Document): number[] {
  const width = charset.startsWith('utf-16') ? 2 : 1;
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % width)));
  if (charset === 'utf-16be') units.swap16();
  const ends = units.toString(width === 2 ? 'utf16le' : 'latin1').matchAll(/\r\n?|\n/g);
  return [0, ...Array.from(ends, ({ 0: end, index }) => (index + end.length) * width)];
}
