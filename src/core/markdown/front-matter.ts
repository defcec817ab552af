import { isRecord } from '../collections.ts';
import { messageOf } from '../errors.ts';
import { lazyRequire } from '../lazy-require.ts';
import { findFrontMatter } from './front-matter-block.ts';

const yaml = lazyRequire<typeof import('yaml')>('yaml');

/** A top-level key with everything under it. */
export interface Field {
  key: string;
  start: number;
  valueStart: number;
  /** After the value's last character. */
  end: number;
  /** The value as written. */
  raw: string;
}

export interface FrontMatterDefect {
  kind: /** Blank lines stand before the opening dashes. */
    | 'not-first'
    | 'unclosed'
    /** `---js` and the like, which is never read. */
    | 'not-yaml'
    /** Valid once a value is quoted. Claude Code accepts it; strict parsers do not. */
    | 'unquoted'
    /** Valid, but ` #` starts a comment, so the rest of a sentence is lost. */
    | 'cut-short'
    | 'duplicate-key'
    | 'invalid';
  offset: number;
  key?: string;
  /** The parser's own words. */
  detail?: string;
}

export interface FrontMatter {
  present: boolean;
  /** Whether a strict YAML reader takes it as it stands. */
  valid: boolean;
  /** Everything that could be recovered. */
  data: Record<string, unknown>;
  fields: Field[];
  defects: FrontMatterDefect[];
}

const MAX_ALIASES = 100;
const KEY_LINE = /^("[^"\r\n]*"|'[^'\r\n]*'|[^\s#:"'[\]{}-][^:\r\n]*):(?=\s|$)[ \t]*/gm;
const SENTENCE_KEYS = new Set(['description', 'when_to_use', 'compatibility', 'title', 'summary']);

/** Reads YAML front matter as people write it, and lists what is wrong. Nothing is executed. */
export function readFrontMatter(text: string): FrontMatter {
  const block = findFrontMatter(text);
  if (!block) return { present: false, valid: false, data: {}, fields: [], defects: [] };
  if (block.language) {
    const defect = { kind: 'not-yaml', offset: block.start, detail: block.language } as const;
    return { present: true, valid: false, data: {}, fields: [], defects: [defect] };
  }
  const defects: FrontMatterDefect[] = [];
  if (block.start > 0) defects.push({ kind: 'not-first', offset: block.start });
  if (!block.closed) defects.push({ kind: 'unclosed', offset: block.start });

  const content = text.slice(block.contentStart, block.contentEnd);
  const fields = splitFields(content, block.contentStart);
  const whole = parseMap(content);
  let data = whole.data;
  if (!data) {
    const recovered = recoverFields(text, fields);
    data = recovered.data;
    const fallback = {
      kind: 'invalid',
      offset: block.contentStart,
      detail: whole.problem,
    } as const;
    defects.push(...(recovered.defects.length ? recovered.defects : [fallback]));
  }
  const valid = defects.length === 0;
  for (const { key, raw, valueStart } of fields) {
    const isCut = SENTENCE_KEYS.has(key) && /^[^"'|>[{#]/.test(raw) && / #\S/.test(raw);
    if (!isCut || typeof data[key] !== 'string' || data[key] === asSentence(raw)) continue;
    defects.push({ kind: 'cut-short', key, offset: valueStart + raw.search(/ #\S/) + 1 });
    data[key] = asSentence(raw);
  }
  return { present: true, valid, data, fields, defects };
}

function parseMap(source: string): { data?: Record<string, unknown>; problem?: string } {
  try {
    const options = { maxAliasCount: MAX_ALIASES, logLevel: 'error', prettyErrors: false } as const;
    const value: unknown = yaml().parse(source.replace(/\r(?!\n)/g, '\n'), options) ?? {};
    if (!isRecord(value)) return { problem: 'Expected "key: value" lines' };
    // An alias to its own parent would send every later reader round in circles.
    if (source.includes('*')) JSON.stringify(value);
    return { data: value };
  } catch (error) {
    return { problem: messageOf(error).split('\n')[0] };
  }
}

function splitFields(content: string, base: number): Field[] {
  const keys = [...content.matchAll(KEY_LINE)];
  return keys.map((match, index) => {
    const valueStart = match.index + match[0].length;
    const lines = content.slice(valueStart, keys[index + 1]?.index).split('\n');
    while (lines.length > 1 && /^(#|\s*$)/.test(lines.at(-1) ?? '')) lines.pop();
    const raw = lines.join('\n').trimEnd();
    const key = (match[1] ?? '').trim().replace(/^(["'])(.*)\1$/, '$2');
    const [start, end] = [base + match.index, base + valueStart + raw.length];
    return { key, raw, start, end, valueStart: base + valueStart };
  });
}

/** Parses each field by itself, so that one bad value costs no other. */
function recoverFields(text: string, fields: Field[]): Pick<FrontMatter, 'data' | 'defects'> {
  const values = new Map<string, unknown>();
  const defects: FrontMatterDefect[] = [];
  for (const { key, raw, start, end, valueStart } of fields) {
    if (values.has(key)) defects.push({ kind: 'duplicate-key', key, offset: start });
    const source = text.slice(start, end);
    const { data, problem } = parseMap(source);
    if (data) {
      values.set(key, data[key]);
    } else if (/^[\r\n|>]/.test(raw)) {
      const mended = parseMap(quoteNestedValues(source.replace(/^\t+/gm, indentWithSpaces))).data;
      const kind = mended && !/^\t/m.test(source) ? 'unquoted' : 'invalid';
      defects.push({ kind, key, offset: start, detail: problem });
      values.set(key, mended ? mended[key] : asSentence(raw.replace(/^[|>][+-]?/, '')));
    } else {
      const quote = /^["']/.exec(raw)?.[0];
      const isOpen = quote !== undefined && !raw.includes(quote, 1);
      const kind = isOpen || /\n\S/.test(raw) ? 'invalid' : 'unquoted';
      defects.push({ kind, key, offset: valueStart, detail: problem });
      const isWrapped = quote !== undefined && raw.endsWith(quote) && !raw.includes(`${quote} `, 1);
      values.set(key, asSentence(isOpen ? raw.slice(1) : isWrapped ? raw.slice(1, -1) : raw));
    }
  }
  return { data: Object.fromEntries(values), defects };
}

function indentWithSpaces(tabs: string): string {
  return '  '.repeat(tabs.length);
}

function quoteNestedValues(source: string): string {
  const nested = /^( +(?:- +)?[\w-]+: +| *- +)(\S[^\r\n]*)/gm;
  return source.replace(nested, (line, lead: string, value: string) =>
    parseMap(`key: ${value}`).data ? line : lead + JSON.stringify(value.trimEnd()),
  );
}

function asSentence(raw: string): string {
  return raw
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join(' ')
    .trim();
}
