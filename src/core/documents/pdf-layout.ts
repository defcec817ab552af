import { groupBy, unique } from '../collections.ts';
import { codeBlock, escapeMarkdown } from '../markdown/write.ts';

// A PDF has only placed glyphs. Headings, code, lists and paragraphs are inferred from size and place.

export interface PdfLine {
  page: number;
  x: number;
  right: number;
  /** Grows upwards. */
  y: number;
  size: number;
  mono: boolean;
  text: string;
}

interface Block {
  kind: 'heading' | 'code' | 'prose';
  lines: [PdfLine, ...PdfLine[]];
  /** How far its longest line reaches. */
  right: number;
}

const MARKER = /^([•◦▪●–*-]|\d{1,2}[.)]) +/;

export function layOut(
  all: readonly PdfLine[],
  pages: number,
): { text: string; pageStarts: number[] } {
  const weightOf = (group: readonly PdfLine[]): number =>
    group.reduce((sum, { text }) => sum + text.length, 0);
  const [[bodySize = 0] = []] = [...groupBy(all, ({ size }) => size)].sort(
    ([, a], [, b]) => weightOf(b) - weightOf(a),
  );
  // A typescript is all in one width, and none of it is code for that.
  const marksCode = weightOf(all.filter(({ mono }) => mono)) < weightOf(all) * 0.8;
  // "Step 1" and "Step 2" may each open a page, and two listings may each end one with a brace.
  const isContent = ({ size, mono }: PdfLine): boolean =>
    size > bodySize * 1.12 || (mono && marksCode);
  const lines = withUnderscores(withoutRunningHeads(all, pages, isContent));
  const blocks: Block[] = [];
  for (const line of lines) {
    const block = blocks.at(-1);
    // A sentence may end in a word of code that happens to get a line to itself.
    const endsProse =
      block?.kind === 'prose' &&
      !line.text.includes(' ') &&
      !/[.:]$/.test(block.lines.at(-1)?.text ?? '') &&
      continues(block, line);
    const kind =
      line.size > bodySize * 1.12 && line.text.length < 120
        ? 'heading'
        : line.mono && marksCode && !endsProse
          ? 'code'
          : 'prose';
    if (block?.kind === kind && continues(block, line)) {
      block.lines.push(line);
      block.right = Math.max(block.right, line.right);
    } else blocks.push({ kind, lines: [line], right: line.right });
  }

  const sizes = unique(
    blocks.filter(({ kind }) => kind === 'heading').map(({ lines }) => lines[0].size),
  ).sort((a, b) => b - a);
  const pageStarts: number[] = [];
  let lineNumber = 1;
  const written = blocks.map((block) => {
    const markdown = markdownOf(block, sizes);
    while (pageStarts.length < block.lines[0].page) pageStarts.push(lineNumber);
    lineNumber += markdown.split('\n').length + 1;
    return markdown;
  });
  return { text: `${written.join('\n\n')}\n`, pageStarts };
}

/** Drops page numbers, and first or last lines that other pages have too, but for their digits. */
function withoutRunningHeads(
  lines: readonly PdfLine[],
  pages: number,
  isContent: (line: PdfLine) => boolean,
): PdfLine[] {
  const edges = [...groupBy(lines, ({ page }) => page).values()].flatMap((onPage) => {
    const byHeight = onPage.toSorted((a, b) => a.y - b.y);
    return (unique([byHeight[0], byHeight.at(-1)]) as PdfLine[]).filter((line) => !isContent(line));
  });
  const repeated = [
    ...groupBy(edges, ({ text, y }) => `${Math.round(y / 4)} ${text.replace(/\d+/g, '')}`).values(),
  ].filter(({ length }) => length > 1);
  const dropped = new Set([
    ...repeated.flat(),
    ...edges.filter(({ text }) => pages > 1 && /^(\d+|[ivx]+)$/.test(text)),
  ]);
  return lines.filter((line) => !dropped.has(line));
}

/** TeX draws an underscore as a rule, so it reads as a space. The document's own code shows where one belongs. */
function withUnderscores(lines: PdfLine[]): PdfLine[] {
  const names = unique(
    lines.flatMap(({ text }) => text.match(/\b[a-z][a-z\d]*(_[a-z\d]+)+\b/gi) ?? []),
  );
  if (names.length === 0) return lines;
  const spaced = names.sort((a, b) => b.length - a.length).map((name) => name.replaceAll('_', ' '));
  const pattern = new RegExp(`\\b(${spaced.join('|')})\\b`, 'g');
  return lines.map((line) => ({
    ...line,
    text: line.mono
      ? line.text
      : line.text.replace(pattern, (words) => {
          // Ordinary words may spell a name by chance, but not as a label.
          const isName = /\d|^[A-Z ]+$/.test(words) || line.text.startsWith(`${words}:`);
          return isName ? words.replaceAll(' ', '_') : words;
        }),
  }));
}

function continues({ kind, lines, right }: Block, line: PdfLine): boolean {
  const last = lines.at(-1) as PdfLine;
  const drop = last.y - line.y;
  const isBelow = line.page === last.page && drop > 0;
  if (kind === 'code') return !isBelow || drop < line.size * 3.5;
  if (kind === 'heading') return isBelow && line.size === last.size && drop < line.size * 1.5;
  if (MARKER.test(line.text)) return false;
  const endsSentence = /[.:!?。]["”)]?$/.test(last.text);
  // At the top of a new page or column, only the words can tell.
  if (!isBelow) return !endsSentence;
  // The next word would have fitted, so the line was ended on purpose.
  const margin = Math.max(line.right, right);
  if (margin - last.right > line.size * (4 + line.text.search(/\s|$/))) return false;
  const isIndented = line.x > last.x + line.size * 0.8 && !MARKER.test(last.text);
  return endsSentence ? drop < line.size * 1.4 && !isIndented : drop < line.size * 1.7;
}

function markdownOf({ kind, lines }: Block, headingSizes: number[]): string {
  if (kind === 'code') {
    const left = lines.reduce((least, { x }) => Math.min(least, x), lines[0].x);
    return codeBlock(
      lines
        .map(({ x, size, text }) => ' '.repeat(Math.round((x - left) / (size * 0.55 || 1))) + text)
        .join('\n'),
    );
  }
  const text = lines
    .map((line) => line.text.replace(/[\uFB00-\uFB06]/g, (ligature) => ligature.normalize('NFKC')))
    .join('\n')
    .replace(/(?<=\p{Ll})-\n(?=\p{Ll})|(?<=\p{Script=Han})\n(?=\p{Script=Han})/gu, '');
  if (kind === 'heading')
    return `${'#'.repeat(Math.min(6, headingSizes.indexOf(lines[0].size) + 1))} ${escapeMarkdown(text).replace(/^(\d+)\\/, '$1')}`;
  const [marker = ''] = MARKER.exec(text) ?? [];
  return (
    (marker && (/^\d/.test(marker) ? marker : '- ')) + escapeMarkdown(text.slice(marker.length))
  );
}
