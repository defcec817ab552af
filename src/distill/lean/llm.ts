import { z } from 'zod';
import type { Llm } from '../../core/llm/client.ts';
import { LlmError, stopsTheRun } from '../../core/llm/failure.ts';
import { escapeRegExp } from '../../core/prose/patterns.ts';
import { maskSecrets } from '../../core/secrets.ts';
import type { Reading } from './drift.ts';
import { CATEGORIES, type Item } from './format.ts';
import type { Harvest } from './harvest-types.ts';
import { plainLine } from './inline.ts';
import { EXTRACT, REVIEW } from './prompts.ts';
import type { Source } from './sources.ts';

const MAX_WINDOW_CHARS = 24_000;
const MIN_QUOTE_CHARS = 12;
const MAX_ITEM_CHARS = 400;
/** How far from its quote an item may take a name from, such as a heading's or a command's. */
const NEARBY_CHARS = 1500;

const extraction = z.object({
  items: z.array(z.object({ category: z.enum(CATEGORIES), text: z.string(), quote: z.string() })),
});
const review = z.object({
  keep: z.array(z.int()),
  conflicts: z.array(z.object({ about: z.string(), items: z.array(z.int()) })),
});

type Found = Required<Pick<Harvest, 'items' | 'leftOut' | 'failures'>>;

export async function harvestByModel(
  { sources }: Reading,
  llm: Llm,
  onProgress?: (done: number, total: number) => void,
): Promise<Harvest> {
  let done = 0;
  const errors: LlmError[] = [];
  const results = await Promise.all(
    sources.map(async (source): Promise<Found> => {
      try {
        return await readSource(source, llm);
      } catch (error) {
        if (!(error instanceof LlmError) || stopsTheRun(error)) throw error;
        errors.push(error);
        const failure = { file: source.path, message: error.message };
        return { items: [], leftOut: [], failures: [failure] };
      } finally {
        onProgress?.(++done, sources.length);
      }
    }),
  );
  // With no answer at all, the last file is better than an empty one.
  if (errors[0] && errors.length === sources.length) throw errors[0];
  const items = results.flatMap((each) => each.items);
  return {
    ...(await reviewOf(items, llm)),
    leftOut: results.flatMap((each) => each.leftOut),
    failures: results.flatMap((each) => each.failures),
  };
}

async function readSource({ path: file, document }: Source, llm: Llm): Promise<Found> {
  const found: Found = { items: [], leftOut: [], failures: [] };
  const size = Math.min(MAX_WINDOW_CHARS, llm.contextWindow);
  let firstLine = 1;
  for (const window of windowsOf(maskSecrets(document.text), size)) {
    const input = `File: ${file}\n\n${window}`;
    const reply = window.trim()
      ? await llm.json({ instructions: EXTRACT, input }, extraction)
      : undefined;
    for (const { category, quote, text: written } of reply?.items ?? []) {
      const text = plainLine(written.replace(/^\s*[-*] /, ''));
      const at = offsetOf(quote, window);
      const line = firstLine + window.slice(0, Math.max(0, at)).split('\n').length - 1;
      const nearby = window.slice(Math.max(0, at - NEARBY_CHARS), at + quote.length + NEARBY_CHARS);
      const message =
        at < 0 ? 'Its quote is not in the source.' : faultOf(text, `${file} ${nearby}`);
      if (message) found.leftOut.push({ text, file, line, reason: 'unsupported', message });
      else found.items.push({ category, text, file, line });
    }
    firstLine += window.split('\n').length - 1;
  }
  return found;
}

/** Cuts before a heading where it can, and else at a line's end. */
function windowsOf(text: string, size: number): string[] {
  const windows: string[] = [];
  for (let rest = text; rest; rest = rest.slice(windows.at(-1)?.length)) {
    const head = rest.slice(0, size);
    const cuts =
      rest === head ? [] : ['\n#', '\n\n', '\n'].map((mark) => head.lastIndexOf(mark) + 1);
    const end = cuts.find((cut) => cut > size / 2);
    windows.push(head.slice(0, end));
  }
  return windows;
}

/** A model joins wrapped lines and drops emphasis when it quotes. Nothing else may differ. */
function offsetOf(quote: string, text: string): number {
  const words = quote.split(/[\s*`>#]+/).filter(Boolean);
  if (words.join(' ').length < MIN_QUOTE_CHARS) return -1;
  return text.search(new RegExp(words.map(escapeRegExp).join('[\\s*`>#]+')));
}

/** A true quote must not carry an invented command, address or number in with it. */
function faultOf(text: string, source: string): string | undefined {
  if (!text || text.length > MAX_ITEM_CHARS) return 'It is not one short line.';
  const squeezed = (each: string): string => each.replace(/[\s\\]+/g, ' ').trim();
  const names = [...text.matchAll(/`([^`]+)`|https?:\/\/[^\s`]*\w|--[a-z][\w-]*|\b[A-Z]+_\w+/g)]
    .flatMap(([whole, code]) => (code ?? whole).split(' && '))
    .filter((name) => !squeezed(source).includes(squeezed(name)));
  const known = source.match(/\d+(\.\d+)*/g) ?? [];
  const numbers = (text.match(/\d+(\.\d+)*/g) ?? []).filter(
    (number) => !known.some((each) => `${each}.`.startsWith(`${number}.`)),
  );
  const [invented] = [...names, ...numbers];
  return invented && `The source does not say "${invented}" there.`;
}

/** Each source was read alone, so repeats and conflicts show only now. The model picks; it cannot write. */
async function reviewOf(items: Item[], llm: Llm): Promise<Pick<Harvest, 'items' | 'conflicts'>> {
  if (items.length < 2) return { items };
  const input = items.map(({ file, text }, index) => `${index + 1}. (${file}) ${text}`).join('\n');
  const { keep, conflicts } = await llm.json({ instructions: REVIEW, input }, review);
  const pick = (numbers: number[]): Item[] =>
    [...new Set(numbers)].flatMap((number) => items[number - 1] ?? []);
  return {
    items: pick(keep),
    conflicts: conflicts
      .map(({ about, items }) => ({
        about: plainLine(about),
        statements: pick(items).map(({ text, file, line }) => ({ text, file, line })),
      }))
      .filter(({ statements }) => statements.length > 1),
  };
}
