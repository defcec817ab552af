import { isRecord } from '../collections.ts';
import { applyEdits, type Edit } from '../text-edits.ts';
import { MAX_YAML_LENGTH, parseYaml } from '../yaml.ts';
import { findFrontMatter } from './front-matter-block.ts';
import { plainFields } from './plain-fields.ts';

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
    /** A word follows the opening dashes. `---yaml` is still read; `---js` and the like never. */
    | 'labelled'
    /** Valid once a value is quoted. Claude Code accepts it; strict parsers do not. */
    | 'unquoted'
    /** Valid, but ` #` starts a comment, so the rest of a sentence is lost. */
    | 'cut-short'
    | 'duplicate-key'
    | 'invalid';
  offset: number;
  key?: string;
  /** What is wrong, often in the parser's own words. */
  detail?: string;
  /** For `unquoted` and `cut-short`: what makes every parser read the value meant, if that is clear. */
  edits?: Edit[];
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

interface Recovered {
  value: unknown;
  defect?: FrontMatterDefect;
}

/** Of a block that is too long to parse whole. */
const MAX_RECOVERED = 100;
const KEY_LINE =
  /(?<![^\r\n])("[^"\r\n]*"|'[^'\r\n]*'|[^\s#:"'[\]{}-][^:\r\n]*):(?![^ \t\r\n])[ \t]*/g;
const NESTED_VALUE = /(?<=[\r\n])( *(?:- +)?[\w-]+: +| *- +)(\S[^\r\n]*)/g;
const STARTS_BELOW = /^(?:[|>][-+\d]{0,2}[ \t]*)?(?:#[^\r\n]*)?[\r\n]/;
const UNINDENTED = /(?<=[\r\n])[^\s#]/g;
const PROSE_LINE = /[\r\n][ \t]*(?![a-z][\w-]*:\s|- )\S/;
/** A key after a finished sentence, with one word for its value, or in a list. */
const NEW_FIELD = /[.!?][\r\n]|[\r\n][ \t]+(- |[\w-]+:(\s*$| \S+$| [A-Z["']))/m;
const CUTTING_HASH = /(?<=\S)[ \t]+#(?=\S| \d)/;
/** "the # of pages" is cut and "PDFs # to do" is not, which only their author can tell. */
const DOUBTFUL_HASH = /(?<=[^\s.!?]) #(?= [a-z])/;
const SENTENCE_KEYS = /^(description|when_to_use|compatibility|argument-hint|title|summary)$/;

/** Reads YAML front matter as people write it, and lists what is wrong. Nothing is executed. */
export function readFrontMatter(text: string): FrontMatter {
  const block = findFrontMatter(text);
  if (!block) return { present: false, valid: false, data: {}, fields: [], defects: [] };
  const { start, contentStart, contentEnd, language } = block;
  const defects: FrontMatterDefect[] = [];
  if (language) defects.push({ kind: 'labelled', offset: start, detail: language });
  if (!/^(ya?ml)?$/.test(language)) {
    return { present: true, valid: false, data: {}, fields: [], defects };
  }
  if (start > 0) defects.push({ kind: 'not-first', offset: start });
  // YAML may end with "...", but clients look for dashes.
  if (!block.closed || text[contentEnd] === '.') defects.push({ kind: 'unclosed', offset: start });

  const content = text.slice(contentStart, contentEnd);
  const written = splitFields(content, contentStart);
  const fields = content.length > MAX_YAML_LENGTH ? written.slice(0, MAX_RECOVERED) : written;
  const { data, defects: found = [] } = parseOrRecover(text, contentStart, contentEnd, fields);
  const valid = defects.length + found.length === 0;
  for (const field of new Map(fields.map((each) => [each.key, each])).values()) {
    const value = data[field.key];
    if (typeof value !== 'string' || found.some(({ key }) => key === field.key)) continue;
    const defect = cutIn(field);
    if (defect) defects.push(defect);
    if (defect?.edits) data[field.key] = asSentence(field.raw);
  }
  const all = [...defects, ...found].sort((a, b) => a.offset - b.offset);
  return { present: true, valid, data, fields, defects: all };
}

/** A one-line YAML string that every parser reads back as `text`. */
export function quoted(text: string): string {
  const unprintable = /[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;
  if (/["\\]/.test(text) && !text.includes("'") && !text.match(unprintable)) return `'${text}'`;
  const escaped = (char: string): string =>
    `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(unprintable, escaped);
}

function cutIn(field: Field): FrontMatterDefect | undefined {
  const { key, raw, valueStart } = field;
  if (!SENTENCE_KEYS.test(key) || /^["'|>[{#&]/.test(raw.trimStart())) return undefined;
  const certain = CUTTING_HASH.exec(raw);
  const hash = certain ?? (/^(description|when_to_use)$/.test(key) && DOUBTFUL_HASH.exec(raw));
  if (!hash) return undefined;
  const offset = valueStart + hash.index + hash[0].length - 1;
  const edits = certain ? [rewritten(field, asSentence(raw))] : undefined;
  return { kind: 'cut-short', key, offset, edits };
}

function parseMap(source: string): {
  data?: FrontMatter['data'];
  problem?: string;
  at: number;
  pastLimit?: boolean;
} {
  const plain = plainFields(source);
  if (plain) return { data: plain, at: 0 };
  const { tree, value, error } = parseYaml(source);
  const within = (offset: number): number =>
    Math.min(offset, Math.max(0, source.trimEnd().length - 1));
  if (error)
    return { problem: error.problem, at: within(error.offset), pastLimit: error.pastLimit };
  // Other parsers refuse an unknown tag, as in "!important", where this one drops the word.
  const tag = tree.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (tag) return { problem: tag.message, at: within(tag.pos[0]) };
  const data = value ?? {};
  return isRecord(data) ? { data, at: 0 } : { problem: 'Expected "key: value" lines', at: 0 };
}

function splitFields(content: string, base: number): Field[] {
  const keys = [...content.matchAll(KEY_LINE)];
  return keys.map((match, index) => {
    const valueStart = match.index + match[0].length;
    const lines = content.slice(valueStart, keys[index + 1]?.index).split(/(?<=[\r\n])/);
    while (lines.length > 1 && /^\s*(#|$)/.test(lines.at(-1) ?? '')) lines.pop();
    const raw = lines.join('').trimEnd();
    const key = (match[1] ?? '').trim().replace(/^(["'])(.*)\1$/, '$2');
    const [start, end] = [base + match.index, base + valueStart + raw.length];
    return { key, raw, start, end, valueStart: base + valueStart };
  });
}

/** When the whole does not parse, each field is read by itself: one bad value costs no other. */
function parseOrRecover(
  text: string,
  from: number,
  to: number,
  fields: Field[],
): { data: FrontMatter['data']; defects?: FrontMatterDefect[] } {
  const whole = parseMap(text.slice(from, to));
  if (whole.data) return { data: whole.data };
  const anchors = new Set(text.slice(from, to).match(/(?<=[:-] &)[\w-]+/g));
  const values = new Map<string, unknown>();
  const defects: FrontMatterDefect[] = [];
  for (const field of fields) {
    const { key, raw, start } = field;
    if (values.has(key)) defects.push({ kind: 'duplicate-key', key, offset: start });
    // An alias means nothing by itself, so it waits for the rest to be mended.
    const isAlias = raw.match(/(?<=(?:^|[\s[])\*)[\w-]+/g)?.some((name) => anchors.has(name));
    const { value, defect }: Recovered = isAlias ? { value: raw } : recoverField(text, field);
    values.set(key, value);
    if (defect) defects.push(defect);
  }
  if (defects.every(({ edits }) => edits)) {
    const edits = defects.flatMap((defect) => defect.edits ?? []);
    const mended = parseMap(applyEdits(text.slice(0, to), edits).slice(from));
    if (mended.data) return { data: mended.data, defects };
    const offset = from + mended.at < (edits[0]?.start ?? to) ? from + mended.at : from;
    defects.push({ kind: 'invalid', offset, detail: mended.problem });
  }
  return { data: Object.fromEntries(values), defects };
}

function recoverField(text: string, field: Field): Recovered {
  const { key, raw, start, end, valueStart } = field;
  const source = text.slice(start, end);
  const { data, problem: detail, at, pastLimit } = parseMap(source);
  if (data) return { value: data[key] };
  const invalid = (value: unknown, offset: number, problem = detail): Recovered => ({
    value,
    defect: { kind: 'invalid', key, offset, detail: problem },
  });
  const unquoted = (value: unknown, edits = [rewritten(field, value)]): Recovered => ({
    value,
    defect: { kind: 'unquoted', key, offset: edits[0]?.start ?? valueStart, detail, edits },
  });

  if (pastLimit) return invalid(raw, valueStart);
  if (STARTS_BELOW.test(raw)) {
    const edits = /^[|>]/.test(raw) ? [] : quoteNestedValues(source, start);
    const mended = applyEdits(text.slice(0, end), edits).slice(start);
    const nested = parseMap(mended).data;
    if (nested) return unquoted(nested[key], edits);
    const spaced = parseMap(mended.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length))).data;
    const sentence = asSentence(raw.replace(STARTS_BELOW, ''));
    const isSentence = SENTENCE_KEYS.test(key) && /^[\r\n]+ +\p{L}/u.test(raw);
    if (!spaced && isSentence && raw.search(UNINDENTED) < 0) return unquoted(sentence);
    return invalid(spaced ? spaced[key] : sentence, start + at);
  }
  const stray = raw.search(UNINDENTED);
  if (stray >= 0) {
    // Most parsers let a quoted text or a [list] run on without indentation; the standard does not.
    const indented = /^["'[{]/.test(raw) && parseMap(source.replace(UNINDENTED, ' $&')).data;
    if (indented) return unquoted(indented[key]);
    const before = parseMap(text.slice(start, valueStart + stray)).data;
    const value = before && !SENTENCE_KEYS.test(key) ? before[key] : asSentence(unwrap(raw));
    return invalid(value, valueStart + stray, 'This line is neither "key: value" nor indented');
  }
  const isOpen = /^["']/.test(raw) && !raw.includes(raw.charAt(0), 1);
  if (isOpen) return invalid(asSentence(raw.slice(1)), valueStart, 'The quote is never closed');
  // What looks like a key on a line of its own may be one that was indented by mistake.
  const isProse = SENTENCE_KEYS.test(key) && (PROSE_LINE.test(raw) || !NEW_FIELD.test(raw));
  const indentedKey = raw.search(/(?=[a-z-])(?<=[\r\n][ \t]+)(?:- )?[a-z][\w-]*:\s/);
  if (indentedKey >= 0 && !isProse) {
    const problem = 'This line is indented under a key that already has a value';
    return invalid(asSentence(raw), valueStart + indentedKey, problem);
  }
  return unquoted(asSentence(unwrap(raw)));
}

function rewritten({ raw, valueStart, end }: Field, value: unknown): Edit {
  const text = typeof value === 'string' ? quoted(value) : JSON.stringify(value);
  return { start: valueStart + raw.search(/\S/), end, text };
}

function quoteNestedValues(source: string, base: number): Edit[] {
  const edits: Edit[] = [];
  let blockEnd = 0;
  for (const { index, 1: lead = '', 2: rest = '' } of source.matchAll(NESTED_VALUE)) {
    const [start, value] = [index + lead.length, rest.trimEnd()];
    if (index < blockEnd) continue;
    if (!parseMap(`key: ${value}`).data) {
      edits.push({
        start: base + start,
        end: base + start + value.length,
        text: quoted(unwrap(value)),
      });
    } else if (/^[|>]/.test(value)) {
      // The lines of a block of text are no values, whatever they look like.
      const outdent = new RegExp(`[\\r\\n] {0,${lead.search(/[\w]|- +$/)}}\\S`, 'g');
      outdent.lastIndex = start;
      blockEnd = outdent.exec(source)?.index ?? source.length;
    }
  }
  return edits;
}

/** `"Say "hi" twice"` has quotes around it; `"this" or "that"` only starts and ends with one. */
function unwrap(raw: string): string {
  const quote = /^["']/.exec(raw)?.[0];
  if (!quote || raw.length < 2 || !raw.endsWith(quote)) return raw;
  const inner = raw.slice(1, -1);
  const first = inner.indexOf(quote);
  const closes = first > 0 && /^[^\s\\].[\s,.;:]/.test(inner.slice(first - 1));
  return closes ? raw : inner.replaceAll(quote === '"' ? '\\"' : "''", quote);
}

function asSentence(raw: string): string {
  return raw
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}
