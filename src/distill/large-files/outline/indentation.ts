import { lengthOf, MAX_NAME, type OutlineNode, type Range } from './outline-node.ts';
import { codeOnOneLine, summarizeComment } from './summary.ts';

/** A line with all that is indented below it, and the comments above it. */
export interface Piece extends Range {
  /** Its first line that is no comment. */
  head: number;
  /** What is indented: more than one range where an `else` or a `) {` comes between. */
  inside: Range[];
}

const PREAMBLE = /^\s*(\/\/|\/\*|\*(\s|\/|$)|#(?![a-z])|--\s|;|<!--|@[\w.:]+(\(.*\))?\s*$)/;
const CONTINUATION =
  /^\s*([)\]}>]|\{\s*$|<\/|(end|fi|done|esac|else|elif|elsif|except|finally|rescue|ensure|where)\b(?!\s*[:=]\s*\S))/;
/** The inside of a shorter section is mere blocks. */
const LONG_SECTION = 40;
const MAX_NESTING = 30;

export function piecesOf(lines: readonly string[], range: Range): Piece[] {
  const pieces: Piece[] = [];
  let level = 0;
  let isPreamble = false;
  for (let number = range.start; number <= range.end; number++) {
    const line = lines[number - 1] ?? '';
    const indent = line.search(/\S/);
    if (indent < 0) continue;
    const last = pieces.at(-1);
    if (last && isPreamble && last.end === number - 1) {
      isPreamble = PREAMBLE.test(line);
      last.end = number;
      if (!isPreamble) [last.head, level] = [number, indent];
    } else if (last && indent > level) {
      const open = last.inside.at(-1);
      if (open?.end === last.end) open.end = number;
      else last.inside.push({ start: number, end: number });
      [last.end, isPreamble] = [number, false];
    } else if (last && indent === level && CONTINUATION.test(line)) last.end = number;
    else {
      pieces.push({ start: number, end: number, head: number, inside: [] });
      [level, isPreamble] = [indent, PREAMBLE.test(line)];
    }
  }
  return pieces;
}

/** For any text: what is indented belongs to the line above, and a blank line ends a paragraph. */
export function partsByIndentation(
  lines: readonly string[],
  range: Range,
  kind: 'section' | 'block' = 'section',
  nesting = 0,
): OutlineNode[] {
  const parts: OutlineNode[] = [];
  let paragraph: OutlineNode | undefined;
  for (const piece of piecesOf(lines, range)) {
    const { start, end, head, inside } = piece;
    const hasInside = inside.length > 0;
    if (paragraph && !hasInside && start === paragraph.end + 1) {
      paragraph.end = end;
      continue;
    }
    const isLong = kind === 'section' && lengthOf(piece) > LONG_SECTION;
    const part: OutlineNode = {
      start,
      end,
      kind: hasInside || nesting === 0 ? kind : 'block',
      name: codeOnOneLine(lines[head - 1] ?? '', MAX_NAME),
      summary: summarizeComment(lines.slice(start - 1, head - 1).join('\n')),
      children: (nesting < MAX_NESTING ? inside : []).flatMap((each) =>
        partsByIndentation(lines, each, isLong ? 'section' : 'block', nesting + 1),
      ),
    };
    parts.push(part);
    paragraph = hasInside ? undefined : part;
  }
  return parts;
}
