import { type Piece, partsByIndentation, piecesOf } from './indentation.ts';
import { flatten, type OutlineNode } from './outline-node.ts';
import type { Parse } from './parser.ts';
import { partsOf } from './syntax.ts';

export interface Code {
  grammar: string;
  lines: readonly string[];
  parse: Parse;
}

interface Parsed {
  parts: OutlineNode[];
  isSound: boolean;
}

/** Parses a piece by itself, or else its heading and each piece inside it. */
export function recover(code: Code, piece: Piece, inClass: boolean): Parsed {
  const { lines, grammar } = code;
  const { start, end, inside } = piece;
  const whole = parseAlone(code, start, lines.slice(start - 1, end), inClass);
  if (whole.isSound) return whole;
  const [plain] = partsByIndentation(lines, piece, 'block') as [OutlineNode];
  const heading = parseAlone(code, start, emptied(lines, piece, grammar), inClass).parts[0];
  const part: OutlineNode = { ...(heading ?? { ...plain, kind: 'statements' }), start, end };
  const children = inside
    .flatMap((range) => piecesOf(lines, range))
    .flatMap((each) => recover(code, each, part.kind === 'class').parts);
  part.children = part.kind === 'module' ? children : children.map(asDetail);
  return { parts: [part], isSound: false };
}

function asDetail(part: OutlineNode): OutlineNode {
  return part.kind === 'function' || part.kind === 'class' ? part : { ...part, kind: 'block' };
}

/** The piece's heading with an empty body, which is enough to tell its kind and name. */
function emptied(lines: readonly string[], piece: Piece, grammar: string): string[] {
  const line = lines[piece.head - 1] ?? '';
  const opened = line.replace(/\([^)]*$/, '()').replace(/\s*[{:]\s*$/, '');
  const closed = grammar === 'python' ? `${opened}: pass` : `${opened} {}`;
  return [...lines.slice(piece.start - 1, piece.head - 1), closed];
}

function parseAlone(
  { grammar, parse }: Code,
  start: number,
  lines: readonly string[],
  inClass: boolean,
): Parsed {
  const indent = lines[0]?.search(/\S/) ?? 0;
  const opening = { python: 'class A:', rust: 'impl A {' }[grammar] ?? 'class A {';
  const text = inClass
    ? [opening, ...lines, grammar === 'python' ? '' : '}']
    : ['', ...lines.map((line) => line.slice(Math.min(indent, Math.max(0, line.search(/\S/)))))];
  return parse(`${text.join('\n')}\n`, (root) => {
    const found = partsOf(root.namedChildren);
    const parts = inClass ? (found[0]?.children ?? []) : found;
    for (const part of flatten(parts)) {
      part.start += start - 2;
      part.end = Math.min(part.end + start - 2, start + lines.length - 1);
    }
    return { parts, isSound: !root.hasError };
  });
}
