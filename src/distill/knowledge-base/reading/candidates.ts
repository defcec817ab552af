import { append, countEach } from '../../../core/collections.ts';
import type { Source } from '../sources/source.ts';
import { nameKey, singular } from './names.ts';
import type { Name } from './reading.ts';
import { LONGEST_SENTENCE, type Sentence, standsAlone } from './sentences.ts';
import { BROAD, COMMON, NO_NAME, STOCK_HEADING } from './vocabulary.ts';

const TOKEN = /[\p{L}\p{N}]+(?:[-._][\p{L}\p{N}]+)*[+#]*|[^\s]/gu;
const DETERMINER = /^(a|an|the|its|their|each|every|any|of|for|in|with|on|by)$/i;

/** Everything that has the form of a name or a term. Most of it is no topic. */
export function candidatesIn({ sentences, title }: Source, headings: readonly string[]): Name[] {
  const tokens = sentences.map(
    ({ markdown }) => markdown.replace(/`+[^`]*`+/g, '§').match(TOKEN) ?? [],
  );
  const spelled = acronyms(sentences);
  return [
    ...spelled,
    ...properNames(tokens, title),
    ...lowerCaseNames(sentences.filter(standsAlone), title),
    ...phrases(tokens, headings),
  ].filter(({ name }) => !spelled.some(({ aliases }) => aliases.includes(name)));
}

/** "Distinguished Encoding Rules (DER)": the words before the brackets must spell it. */
function acronyms(sentences: readonly Sentence[]): Name[] {
  return sentences.flatMap(({ text }) =>
    [...text.matchAll(/\((\p{Lu}{2,6})s?[),]/gu)].flatMap(({ 1: short = '', index }): Name[] => {
      const before = text.slice(Math.max(0, index - LONGEST_SENTENCE), index).trim();
      const words = before.split(/[ -]/).slice(-short.length);
      if (
        words.map((word) => word[0]?.toUpperCase()).join('') !== short ||
        NO_NAME.has(short.toLowerCase())
      )
        return [];
      const isProper = words.every((word) => /^\p{Lu}/u.test(word));
      const name = before.slice(-words.join(' ').length);
      return [{ name, aliases: [short], kind: isProper ? 'entity' : 'concept' }];
    }),
  );
}

function isAmong(list: ReadonlySet<string>, word: string): boolean {
  return list.has(word.toLowerCase()) || list.has(singular(word.toLowerCase()));
}

/** Runs of capitalised words that the source does not also write in lower case. */
function properNames(tokens: readonly string[][], title: string): Name[] {
  const counts = countEach(tokens.flat());
  const isCapital = (word = ''): boolean =>
    /^\p{L}*\p{Lu}[\p{L}\p{N}.+#]*$|^\p{Lu}.*-\p{Lu}/u.test(word) &&
    !/\p{Script=Han}/u.test(word) &&
    !isAmong(COMMON, word);
  const isName = (word: string): boolean => {
    const lower = word.toLowerCase();
    const isOrdinary =
      !/\d/.test(word) &&
      (counts.get(lower) ?? 0) + (counts.get(singular(lower)) ?? 0) > (counts.get(word) ?? 0);
    return word.length > 1 && !isOrdinary && !isAmong(NO_NAME, word) && !isAmong(BROAD, word);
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
      const isLabel =
        words[end] === ':' || /^\p{Lu}\p{Ll}+(ing|ion)s?$|^\p{Lu}+ [\p{Lu} ]+$/u.test(name);
      // `statusCode` is a detail of some API, and "Conduct" the end of a longer name.
      const isPart =
        (/^\p{Ll}{2,}\p{Lu}\p{Ll}/u.test(name) && !title.includes(name)) ||
        (words[start - 1] === 'of' && isCapital(words[start - 2]) && start > 2);
      const singularName = name.replace(/(?<=\p{Lu})s$/u, '');
      if (run.length > 0 && run.length <= 4 && isShown && !isLabel && !isPart && run.some(isName))
        names.add(counts.has(singularName) ? singularName : name);
    }
  }
  return [...names].map((name) => ({ name, aliases: [], kind: 'entity' }));
}

/** A word that starts sentences without a capital is a name, as "ripgrep" is. */
function lowerCaseNames(sentences: readonly Sentence[], title: string): Name[] {
  const words = sentences.flatMap(
    ({ markdown }) => /^\p{Ll}[\p{Ll}\d-]+(?= (is|has|can|will|\p{Ll}+s) )/u.exec(markdown) ?? [],
  );
  return [...new Set(words)]
    .filter((word) => !COMMON.has(word) && !BROAD.has(word))
    .filter((word) => title.includes(word) || words.filter((each) => each === word).length > 2)
    .map((name) => ({ name, aliases: [], kind: 'entity' }));
}

/** Noun phrases, known by what stands around them, and headings that are short enough to be terms. */
function phrases(tokens: readonly string[][], headings: readonly string[]): Name[] {
  const isContent = (word = ''): boolean =>
    /^\p{L}[\p{L}-]+$/u.test(word) && !isAmong(COMMON, word);
  const isTerm = (words: string[]): boolean =>
    words.every(isContent) &&
    !BROAD.has(nameKey(words.at(-1) ?? '')) &&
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
          append(found, nameKey(run.join(' ')), run.join(' '));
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
