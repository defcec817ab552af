import { matchesOf } from '../matches.ts';
import { maskCode } from './text.ts';
import { ABBREVIATIONS, CLOSING_ABBREVIATIONS, STOP_WORDS } from './word-lists.ts';

// Intl.Segmenter ends a sentence at "Dr." and inside code spans, and none before "npm".

/** A mark with what closes after it, then the next word. Chinese and Japanese marks need no space. */
const MARK = /([.!?]["”’')*_]{0,3})(?=\s+["“(]?(\S{1,20}))|[。！？]+[”」』）]*/g;
const LAST_WORD = /[\p{L}\p{N}_.'’/-]*$/u;
/** In characters. No abbreviation is longer, and a bound keeps the work linear. */
const LOOK_BACK = 12;

/** The offset after each sentence but the last. The text may be plain or inline Markdown. */
export function sentenceEnds(text: string): number[] {
  const prose = maskCode(text);
  return matchesOf(prose, MARK)
    .filter(({ 1: mark, 2: next = '', index }) => {
      const before = prose.slice(Math.max(0, index - LOOK_BACK), index);
      return !mark || endsSentence(before, mark, next);
    })
    .map(({ 0: mark, index }) => index + mark.length);
}

export function splitSentences(text: string): string[] {
  const ends = sentenceEnds(text);
  return [0, ...ends].map((start, index) => text.slice(start, ends[index]).trim()).filter(Boolean);
}

/** The first sentence, and as many more as make it longer than `least` characters. */
export function firstSentence(text: string, least = 0): string {
  const end = sentenceEnds(text).find((offset) => offset > least);
  return text.slice(0, end).trim();
}

function endsSentence(before: string, mark: string, next: string): boolean {
  const word = LAST_WORD.exec(before)?.[0] ?? '';
  if (mark === '.') {
    const isItemNumber = /^\s*\d+\\?$/.test(before);
    if (isItemNumber || ABBREVIATIONS.has(word)) return false;
    // "J. Smith" goes on, and "in C. It is" does not.
    if (CLOSING_ABBREVIATIONS.has(word) || /^(\p{Lu}\.)*\p{Lu}$/u.test(word))
      return next !== next.toLowerCase() && STOP_WORDS.has(next.toLowerCase());
  }
  if (/^[\p{Lu}\p{Lo}\p{Co}`*[]|^\p{Ll}+[\p{Lu}\d_]/u.test(next)) return true;
  // A name such as "npm" may open a sentence, but a short word may be an abbreviation that no list has.
  return mark === '.' && !/^\p{L}{1,3}$|\.\p{L}?$/u.test(word);
}
