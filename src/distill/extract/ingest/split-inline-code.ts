import { sumOf } from '../../../core/collections.ts';
import { isCommand } from '../../../core/documents/commands.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import { moodOf } from '../wording.ts';
import { isBlank, isDense, LIST_ITEM, type Line } from './lines.ts';

// Some scrapers put each piece of inline code on a line of its own, so that prose and code alternate.

const STRANDED = /^\s*[.,;:)]+(\s|$)/;

export function withInlineCodeRejoined(lines: Line[]): Line[] {
  const stranded = lines.filter(({ text }) => STRANDED.test(text) && !/^\s*\)[;,]?$/.test(text));
  if (stranded.length < 4 || hasDisplacedCode(lines)) return lines;
  const joined: Line[] = [];
  for (const run of runsOf(lines)) {
    const [first] = run as [Line];
    const [marker = ''] = LIST_ITEM.exec(first.text) ?? [];
    const pieces = run.map(({ text }, index) => text.slice(index ? 0 : marker.length).trim());
    // How well the pieces fit with the code at the even places. At the odd ones it is the opposite.
    const fit = sumOf(pieces, (piece, index) => (index % 2 === 0 ? 1 : -1) * codeness(piece));
    const isSplit = marker !== '' || pieces.some((piece) => codeness(piece) < -1);
    if (run.length < 2 || !isSplit || (!marker && Math.abs(fit) < pieces.length * 0.7)) {
      joined.push(...run);
      continue;
    }
    const text = pieces
      .map((piece, index) => (index % 2 === (fit > 0 ? 0 : 1) ? codeSpan(piece) : piece))
      .reduce((all, piece) => all + (STRANDED.test(piece) || all.endsWith('(') ? '' : ' ') + piece);
    const to = (run.at(-1) as Line).at;
    // The first piece of code in a paragraph is set off by an empty line too.
    const lead = joined.at(-2);
    if (
      !marker &&
      fit > 0 &&
      lead &&
      isBlank(joined.at(-1) as Line) &&
      (/(\b\p{Ll}+|[,(:])$/u.test(lead.text) ||
        (!lead.text.includes(' ') && moodOf(lead.text) === 'command')) &&
      !LIST_ITEM.test(lead.text)
    )
      joined.splice(-2, 2, { text: `${lead.text} ${text}`, at: lead.at, to });
    else joined.push({ text: marker + text, at: first.at, to });
  }
  return joined;
}

/** Others move each piece to the end of the words after it, which nothing can undo. */
export function hasDisplacedCode(lines: readonly Line[]): boolean {
  return isDense(lines) && lines.filter(({ text }) => /^[,)][\p{L}_\\#"]/u.test(text)).length >= 3;
}

/** The lines of each paragraph or list item. */
function runsOf(lines: readonly Line[]): Line[][] {
  const runs: Line[][] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (!last || isBlank(line) || isBlank(last[0] as Line) || LIST_ITEM.test(line.text))
      runs.push([line]);
    else last.push(line);
  }
  return runs;
}

function codeness(piece: string): number {
  if (STRANDED.test(piece) || /^(and|or|to|as|in|with|\/|\(.*\))$/.test(piece)) return -2;
  if (isCommand(piece)) return 2;
  if (/^\S+$/.test(piece)) return /^\p{Lu}\p{Ll}+:?$/u.test(piece) ? -1 : 1;
  if (/\b(the|an?|is|to|of|for|and|with|from)\b/.test(piece)) return -2;
  return /[=_[\]{}]|\w\(/.test(piece) ? 1 : -1;
}
