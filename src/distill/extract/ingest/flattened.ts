import { frontMatterOf } from '../../../core/markdown/write-front-matter.ts';
import { isDense, LIST_ITEM, type Line } from './lines.ts';

// Markdown that kept its markers, and lost its line ends or its empty lines.

/** Breaks a document that stands on one line at its markers. */
export function withLineEnds(lines: Line[]): Line[] {
  const [only, second] = lines.filter(({ text }) => text.trim());
  if (!only || second || (only.text.match(/(^| )#{1,6} /g) ?? []).length < 2) return lines;
  const [, fields, body = only.text] = /^--- (.*?) --- (.*)$/.exec(only.text) ?? [];
  const outsideQuotes = /("[^"]*")| (?=[\w-]+: |- )/g;
  const head = fields
    ? frontMatterOf(`${fields.replace(outsideQuotes, (_, quoted) => quoted ?? '\n')}\n`)
    : '';
  const broken = body
    .replace(/(`[^`]*`)| (?=#{1,6} |- |\d{1,2}\. )/g, (_, code) => code ?? '\n')
    // A heading's capitals run up to the first word of the sentence after it.
    .replace(/^(#+(?: [^\p{Ll}\s]\S*)+) (?=\p{Lu}\S* \p{Ll})/gmu, '$1\n');
  return (head + broken).split('\n').map((text) => ({ text, at: only.at }));
}

/** Without empty lines, each paragraph would run into the list or the table above it. */
export function withEmptyLines(lines: Line[]): Line[] {
  if (!isDense(lines)) return lines;
  let [inCode, previous] = [false, ''];
  return lines.flatMap((line) => {
    const isFence = /^\s*(```|~~~)/.test(line.text);
    const wasInCode = inCode;
    if (isFence) inCode = !inCode;
    const kind = kindOf(line.text);
    const continues =
      kind === previous && kind !== 'heading' && (kind !== 'prose' || /^\p{Ll}/u.test(line.text));
    previous = wasInCode ? '' : kind;
    return wasInCode || (continues && !isFence) ? [line] : [{ text: '', at: line.at }, line];
  });
}

function kindOf(text: string): string {
  if (LIST_ITEM.test(text)) return 'list';
  return { '#': 'heading', '|': 'table', '>': 'quote' }[text.charAt(0)] ?? 'prose';
}
