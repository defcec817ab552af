import { codeSpan } from '../../../core/markdown/write.ts';
import { splitSentences } from '../../../core/prose/sentences.ts';
import { maskCode } from '../../../core/prose/text.ts';
import { needsPreviousSentence, POINTS_ELSEWHERE } from './back-references.ts';
import type { Passage } from './passages.ts';
import { hasConsequence } from './score.ts';
import { commandLines } from './shell.ts';
import * as signal from './signals.ts';

const MAX_CHARS = 380;
/** A list item this short is about one thing, and its parts need each other. */
const SHORT_ITEM_CHARS = 220;
const AFTERTHOUGHT_WORDS = 6;
const CITATION = / ?\(((see|cf\.?|as described) [^()]*|`[^`]+:\d+[-\d]*`)\)| ?:::$/gi;
const LABEL =
  /^((!!!|:::) ?\w+( "[^"]*")?|[^\p{L}\p{N}`\\"“(./@_]+|\\\[!\w+\\\]|(note|warning|important|caution|tip|gotcha|caveat|critical|nb) ?(:|!|[—-] )|(however|also|therefore|additionally),|(please )?note that|please\b)\s*/iu;

/** Sentences, each joined to those that need it. One that needs a sentence which is not here is dropped. */
export function sentenceGroupsIn({ text, shell, inList }: Passage): string[] {
  const sentences = splitSentences(withoutLabel(text)).map((each) =>
    withoutLabel(each.replace(CITATION, '')),
  );
  const [only, ...more] = commandLines(shell ?? '');
  if (only && more.length === 0 && sentences.at(-1)?.endsWith(':')) {
    sentences.push(`${sentences.pop()} ${codeSpan(only.command)}`);
  }
  const isOne = inList && text.length <= SHORT_ITEM_CHARS;
  const groups: string[][] = [];
  for (const sentence of sentences) {
    const last = groups.at(-1);
    if (
      last &&
      (isOne ||
        isAfterthought(sentence) ||
        needsPreviousSentence(sentence) ||
        explains(sentence, last.join(' ')))
    )
      last.push(sentence);
    else groups.push([sentence]);
  }
  return groups.flatMap((parts) => {
    const broken = parts.findIndex(
      (part, index) => !isWhole(part) || parts.slice(0, index + 1).join(' ').length > MAX_CHARS,
    );
    const whole = parts.slice(0, broken < 0 ? undefined : broken);
    const group = whole.slice(0, Math.max(0, whole.findLastIndex(addsSomething)) + 1).join(' ');
    return group && !needsPreviousSentence(parts[0] ?? '') ? [group] : [];
  });
}

function withoutLabel(text: string): string {
  const rest = text.replace(LABEL, '');
  if (rest === text) return text;
  return withoutLabel(rest).replace(/^(?!p?np[mx])[a-z](?=[a-z']* )/, (letter) =>
    letter.toUpperCase(),
  );
}

/** "Do not add a prefix" is too short to say what it is about. */
function isAfterthought(sentence: string): boolean {
  return sentence.split(' ').length <= AFTERTHOUGHT_WORDS && !signal.REPO_WORK.test(sentence);
}

/** A rule and its reason belong together, as do a trap and its remedy, or an old way and the new. */
function explains(sentence: string, before: string): boolean {
  const [prose, earlier] = [maskCode(sentence), maskCode(before)];
  const directs = (text: string): boolean =>
    signal.DIRECTIVE.test(text) || signal.IMPERATIVE.test(text);
  const isForNewCode = (text: string): boolean =>
    signal.FOR_NEW_CODE.test(text) || signal.REPLACEMENT.test(text);
  if (isForNewCode(prose) && (/\buses?\b/.test(earlier) || signal.OLD_PATTERN.test(earlier)))
    return true;
  if (isForNewCode(earlier) && signal.OLD_PATTERN.test(prose)) return true;
  if (signal.CONTRACT.test(earlier)) return hasConsequence(prose) || directs(prose);
  return directs(earlier)
    ? hasConsequence(prose) && !directs(prose)
    : (hasConsequence(earlier) || /, but /.test(earlier)) && directs(prose);
}

function addsSomething(sentence: string): boolean {
  if (/^for (example|instance)/i.test(sentence)) return false;
  const signals = [
    signal.DIRECTIVE,
    signal.IMPERATIVE,
    signal.REASON,
    signal.FOR_NEW_CODE,
    signal.OLD_PATTERN,
  ];
  return (
    /[`\d]|\b(required|running)\b/.test(sentence) ||
    hasConsequence(sentence) ||
    signals.some((each) => each.test(sentence))
  );
}

function isWhole(sentence: string): boolean {
  const prose = maskCode(sentence);
  return !/([:?,;]|\b(i\.e|e\.g)\.)$|\\\||→|✓|✅|❌/.test(prose) && !POINTS_ELSEWHERE.test(prose);
}
