import { append } from '../../../core/collections.ts';
import { headingsOf } from '../../../core/markdown/outline.ts';
import type { Source } from '../sources/source.ts';
import type { Name } from './reading.ts';
import { bareTitle, type Sentence, standsAlone } from './sentences.ts';
import { BROAD, COMMON, NO_NAME, STOCK_HEADING } from './vocabulary.ts';

const TOKEN = /[\p{L}\p{N}]+(?:[-._][\p{L}\p{N}]+)*[+#]*|[^\s]/gu;
const DETERMINER = /^(a|an|the|its|their|each|every|any|of|for|in|with|on|by)$/i;
const MOST = { entity: 4, concept: 5 };

function singular(word: string): string {
  return word.replace(/(?<=\w{2})ies$/, 'y').replace(/(?<=\w{2}[^sui.])s$|(?<=ss|x|sh)es$/, '');
}

/** The same for spellings that differ in case, hyphens or number. */
export function keyOf(name: string): string {
  return name
    .toLowerCase()
    .split(/[\s_-]+/)
    .map(singular)
    .join(' ');
}

/** A pattern for a name in running text. A name such as "Go" counts only with its capital. */
export function patternOf({ name, aliases, kind }: Name): RegExp {
  const forms = [name, ...aliases].map((each) => {
    const form = kind === 'entity' ? each : each.replace(/\S+$/, singular);
    return form
      .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
      .replace(/[ -]/g, '[ -]')
      .replace(/y$/, '(?:y|ies)');
  });
  const isCased =
    kind === 'entity' && [name, ...aliases].some((each) => /^\p{Lu}\p{Ll}*$|^\p{Lu}+$/u.test(each));
  return new RegExp(
    `(?<![\\w/.-])(?:${forms.join('|')})(?:e?s)?(?![\\w/]|[.-]\\w)`,
    isCased ? 'u' : 'iu',
  );
}

/** Whether the sentence says what the thing is. */
export function defines({ text }: Sentence, pattern: RegExp): boolean {
  const match = pattern.exec(text);
  if (!match) return false;
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
  return (
    (/^((The|An?) )?$/.test(before) &&
      /^( \([^)]*\))?(,? (is|are) (an?|the) | (is|are) defined as | refers? to | means |是)/.test(
        after,
      )) ||
    (/\b(called|known as|termed) (an? |the )?["“]?$/.test(before) && /^["”]?[.,;:]/.test(after))
  );
}

/** Whether the sentence is about the thing, as far as its place near the start can tell. */
export function opensWith({ text }: Sentence, pattern: RegExp): boolean {
  const match = pattern.exec(text);
  return match !== null && /^((The|An?|Each|Every|All|In) )?$/.test(text.slice(0, match.index));
}

/** The few things that a source is about. Repeating a name is not enough: it must say something of it. */
export function findNames(source: Source): Name[] {
  const { sentences } = source;
  const headings = [
    source.title,
    ...headingsOf(source.document).map(({ title }) => bareTitle(title)),
  ];
  const quotable = sentences.filter(standsAlone);
  const tokens = sentences.map(
    ({ markdown }) => markdown.replace(/`+[^`]*`+/g, '§').match(TOKEN) ?? [],
  );
  const often = Math.max(3, Math.min(8, sentences.length / 25));
  const candidates = [
    ...acronyms(sentences),
    ...properNames(tokens, source.title),
    ...phrases(tokens, headings),
  ];

  const scored = candidates.flatMap((name) => {
    const pattern = patternOf(name);
    const about = quotable.filter(({ text }) => pattern.test(text));
    if (about.length === 0) return [];
    const count = sentences.filter(({ text }) => pattern.test(text)).length;
    const isDefined = about.some((each) => defines(each, pattern));
    const isHeading = headings.some((each) => pattern.test(each));
    const opens = about.filter((each) => opensWith(each, pattern)).length;
    const isWord = name.kind === 'concept' && /^[a-z]+$/i.test(name.name);
    const isSubject = isWord
      ? isDefined && isHeading && count >= often
      : ((isDefined || name.aliases.length > 0) && count >= 2) ||
        (name.kind === 'entity' && opens > 0 && pattern.test(source.title)) ||
        (isHeading && about.length >= 2 && count >= often / 2 + 1) ||
        (opens >= 2 && count >= often);
    const score =
      Math.log2(1 + count) + Math.min(opens, 3) / 2 + 2 * Number(isDefined) + 2 * Number(isHeading);
    return isSubject ? [{ name, score }] : [];
  });

  const chosen: Name[] = [];
  const keysOf = ({ name, aliases }: Name): string[] =>
    [name, ...aliases].map((each) => ` ${keyOf(each)} `);
  for (const { name } of scored.sort((a, b) => b.score - a.score)) {
    const overlaps = chosen
      .flatMap(keysOf)
      .some((a) => keysOf(name).some((b) => a.includes(b) || b.includes(a)));
    if (!overlaps && chosen.filter(({ kind }) => kind === name.kind).length < MOST[name.kind])
      chosen.push(name);
  }
  return chosen;
}

/** "Distinguished Encoding Rules (DER)": the words before the brackets must spell it. */
function acronyms(sentences: readonly Sentence[]): Name[] {
  return sentences.flatMap(({ text }) =>
    [...text.matchAll(/\((\p{Lu}{2,6})s?[),]/gu)].flatMap(({ 1: short = '', index }): Name[] => {
      const words = text.slice(0, index).trim().split(' ').slice(-short.length);
      if (
        words.map((word) => word[0]?.toUpperCase()).join('') !== short ||
        NO_NAME.has(short.toLowerCase())
      )
        return [];
      return [{ name: words.join(' '), aliases: [short], kind: 'concept' }];
    }),
  );
}

/** Runs of capitalised words that the source does not also write in lower case. */
function properNames(tokens: readonly string[][], title: string): Name[] {
  const counts = new Map<string, number>();
  for (const token of tokens.flat()) counts.set(token, (counts.get(token) ?? 0) + 1);
  const isCapital = (word = ''): boolean =>
    /^\p{L}*\p{Lu}[\p{L}\p{N}.+#]*$|^\p{Lu}.*-\p{Lu}/u.test(word) &&
    !/\p{Script=Han}/u.test(word) &&
    !COMMON.has(word.toLowerCase());
  const isName = (word: string): boolean => {
    const lower = word.toLowerCase();
    const isOrdinary =
      (counts.get(lower) ?? 0) + (counts.get(singular(lower)) ?? 0) > (counts.get(word) ?? 0);
    return (
      word.length > 1 &&
      !isOrdinary &&
      ![lower, singular(lower)].some((each) => NO_NAME.has(each) || BROAD.has(each))
    );
  };
  const names = new Set<string>();
  for (const words of tokens) {
    for (let start = 0, end = 0; start < words.length; start = end + 1) {
      for (end = start; isCapital(words[end]); ) end++;
      const run = words.slice(start, end);
      const name = run.join(' ');
      // Any word has a capital at the start of a sentence, so there it needs more to show for it.
      const isShown =
        /[\p{L},]/u.test(words[start - 1] ?? '') ||
        /.\p{Lu}/u.test(name) ||
        title.includes(name) ||
        /^is an?$/.test(words.slice(end, end + 2).join(' '));
      if (run.length > 0 && run.length <= 4 && isShown && run.some(isName))
        names.add(
          counts.has(name.replace(/(?<=\p{Lu})s$/u, ''))
            ? name.replace(/(?<=\p{Lu})s$/u, '')
            : name,
        );
    }
  }
  return [...names].map((name) => ({ name, aliases: [], kind: 'entity' }));
}

/** Noun phrases, known by what stands around them, and headings that are short enough to be terms. */
function phrases(tokens: readonly string[][], headings: readonly string[]): Name[] {
  const isContent = (word = ''): boolean =>
    /^\p{L}[\p{L}-]+$/u.test(word) &&
    !COMMON.has(singular(word.toLowerCase())) &&
    !COMMON.has(word.toLowerCase());
  const isTerm = (words: string[]): boolean =>
    words.every(isContent) &&
    !BROAD.has(keyOf(words.at(-1) ?? '')) &&
    !/(ly|ed)$/.test(words.at(-1) ?? '') &&
    !STOCK_HEADING.test(words.join(' '));
  const found = new Map<string, string[]>();
  for (const words of tokens) {
    for (let start = 1; start < words.length; start++) {
      if (!DETERMINER.test(words[start - 1] ?? '')) continue;
      for (const length of [2, 3]) {
        const run = words.slice(start, start + length);
        const isLower =
          run.slice(1).every((word) => word === word.toLowerCase()) &&
          !/^\p{Lu}\p{Ll}/u.test(run[0] ?? '');
        if (run.length === length && isLower && isTerm(run) && !isContent(words[start + length]))
          append(found, keyOf(run.join(' ')), run.join(' '));
      }
    }
  }
  const terms = [...found.values()].flatMap((uses) =>
    uses.length > 1 ? uses.toSorted((a, b) => a.length - b.length).slice(0, 1) : [],
  );
  const titles = headings.filter(
    (title) =>
      title.split(' ').length <= 3 && isTerm(title.split(' ')) && !/\p{Ll}\p{Lu}/u.test(title),
  );
  return [
    ...terms,
    ...new Set(
      titles.map((title) => title.replace(/\p{Lu}(?=\p{Ll})/gu, (letter) => letter.toLowerCase())),
    ),
  ].map((name) => ({ name, aliases: [], kind: 'concept' }));
}
