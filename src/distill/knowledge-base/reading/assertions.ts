import { anyOf, startsWithAnyOf } from '../../../core/prose/patterns.ts';
import { NEGATIONS, RULE_OPENERS } from '../../../core/prose/word-lists.ts';
import { termsOf } from '../../../core/similarity.ts';
import type { Claim } from './reading.ts';
import { LONGEST_SENTENCE } from './sentences.ts';
import { BROAD, COMMON } from './vocabulary.ts';

// Two sentences contradict only if they are one claim but for a figure or a negation. Anything that
// could make both true (another subject, a condition, a hedge, a list of cases) rules a pair out.

export interface Assertion {
  text: string;
  /** Its words without figures and negations, in no order. Only equal subjects are compared. */
  subject: string;
  /** All that is left to differ. */
  value: string;
  wording: string;
  isNegated: boolean;
  figures: { amount: string; isValue: boolean }[];
}

const HEDGED =
  /\b(may|might|could|would|example|e\.g|such as|suppose|about|around|approximately|roughly|some|sometimes|often|usually|typically|not (only|all|always|every|necessarily))\b|[?:]$/i;
/** What these stand for lies outside the sentence. */
const DEICTIC =
  /\b(this|these|those|we|our|i|my|here|today|yesterday)\b|(^|, )(\S+ ){0,2}(it|its|they|their|that)\b/i;
/** A figure or a negation in a side clause tells which case is meant, so only the main clause may differ. */
const CLAUSES =
  /^((?:if|when|unless|while|once|after|before|because)\b[^,]*,?)?(.*?)(\b(?:if|when|whenever|unless|while|because|whether|that|which|who|whose|where)\b.*)?$/;
const NEGATION = anyOf(NEGATIONS, 'g');
const ORDER = startsWithAnyOf(`${RULE_OPENERS}, use, run, set, add, make`);
const FILLER = /^(a|an|the|of|in|is|are|do|does|will|s|now|currently|any|still)$/;
const FIGURE =
  /(?<![\w.-])v?(\d+(?:,\d{3})*(?:\.\d+)*)(?: ?(ms|milliseconds?|s|secs?|seconds?|mins?|minutes?|h|hours?|days?|weeks?|bytes?|[kmgt]i?b))?(?![\w-])/g;
const SCALES: [RegExp, number, string][] = [
  [/^(ms|milli)/, 1, 'time'],
  [/^s/, 1000, 'time'],
  [/^min/, 60_000, 'time'],
  [/^h/, 3_600_000, 'time'],
  [/^d/, 86_400_000, 'time'],
  [/^w/, 604_800_000, 'time'],
  ...['b', 'k', 'm', 'g', 't'].map((letter, power): [RegExp, number, string] => [
    new RegExp(`^${letter}`),
    1024 ** power,
    'size',
  ]),
];
const NUMBERS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
/** After these, a subject has one value at a time. */
const STATES =
  /\b(is|are|was|were|has|have|requires?|needs?|must|defaults?|takes?|costs?|lasts|holds?|keeps?|retains?|stores?|allows?|accepts?|handles?|expires?|times out|listens?|uses?|runs?|waits?|retries|limits?|contains?|tolerates?)\b/;
/** After these, a figure picks one case of many. */
const PICKS =
  /\b(support\w*|compatible|tested|available|works?|fixed|affect\w*)\b(?!.*\b(up to|at most|at least) $)|\b(figure|table|section|step|phase|chapter|part|page|line|item|issue|level|option|tier|case|rfc|see) #?$|#$/;

export function assertionOf({ text, markdown }: Claim): Assertion | undefined {
  if (text.length > LONGEST_SENTENCE) return undefined;
  // A line without a full stop may be an item of a checklist, which asserts nothing unless it gives a figure.
  if (
    HEDGED.test(text) ||
    DEICTIC.test(text) ||
    !(/[.!]$/.test(text) || /^[\p{L}`].*\d/u.test(markdown))
  )
    return undefined;
  const plain = text
    .toLowerCase()
    .replace(/\b(cannot|can['’]t)/g, 'can not')
    .replace(/\bwon['’]t/g, 'will not')
    .replace(/n['’]t\b/g, ' not')
    .replace(new RegExp(`\\b(${NUMBERS.join('|')})\\b`, 'g'), (word) =>
      String(NUMBERS.indexOf(word)),
    );
  const figures: Assertion['figures'] = [];
  const [, lead = '', main = '', tail = ''] = CLAUSES.exec(plain) ?? [];
  const masked = main.replace(
    FIGURE,
    (whole, digits: string, unit: string | undefined, at: number) => {
      const [, scale = 1, measure = ''] = SCALES.find(([name]) => unit && name.test(unit)) ?? [];
      const number = digits.replaceAll(',', '');
      const before = main.slice(0, at);
      // "in Node 18" says where a claim holds; "on port 80" and "in 2014" are what it claims.
      const isCondition =
        !unit &&
        /\b(in|on|for|with|under|since|from|before|after|until) (?!port )(\S+ )+$/.test(
          before.split(STATES).at(-1) ?? '',
        );
      const isYear = /^(19|20)\d\d$/.test(whole) && !/ed (in|on) $/.test(before);
      figures.push({
        amount: unit ? String(Number(number) * scale) : number,
        isValue: STATES.test(before) && !PICKS.test(before) && !isCondition && !isYear,
      });
      return ` figure${measure} `;
    },
  );
  const negations = masked.match(NEGATION)?.length ?? 0;
  // Paths and identifiers stay whole, so that two of them with the same parts still differ.
  const words = (
    `${lead} ${masked.replace(NEGATION, '')} ${tail}`.match(
      /[\p{L}\p{N}]+(?:[-./_][\p{L}\p{N}]+)*|[<>=≤≥%$€£+-]/gu,
    ) ?? []
  )
    .filter((word) => !FILLER.test(word))
    .map((word) =>
      word === 'has'
        ? 'have'
        : word.replace(/(?<=\w{2})ies$/, 'y').replace(/(?<=\w{3})(es|e|(?<!s)s)$/, ''),
    );
  const specific = termsOf(
    masked
      .replace(/figure\w*/g, '')
      .replace(/\p{L}+/gu, (word) =>
        [word, word.replace(/s$/, '')].some((each) => COMMON.has(each) || BROAD.has(each))
          ? ''
          : word,
      ),
  );
  const isNamed = /^(?!(The|An?|Each|Defaults?|Returns?|Use)\b)[\p{Lu}`]|\s[\p{Lu}`]/u.test(
    markdown,
  );
  if (negations > 1 || ORDER.test(plain) || specific.length < (isNamed ? 1 : 2) || words.length < 3)
    return undefined;
  return {
    text,
    subject: words.toSorted().join(' '),
    value: `${negations} ${figures.map(({ amount }) => amount)}`,
    wording: words.join(' '),
    isNegated: negations === 1,
    figures,
  };
}

export function conflicts(a: Assertion, b: Assertion): boolean {
  if (a.subject !== b.subject) return false;
  const differing = a.figures.flatMap((figure, at) => {
    const other = b.figures[at];
    // "20" and "20.1" may be one version, told more or less exactly.
    const [short = '', long = ''] = [figure.amount, other?.amount ?? ''].sort(
      (x, y) => x.length - y.length,
    );
    const isSame =
      `${long}.`.startsWith(`${short}.`) || long.replace(/(?<=\.\d+)0+$/, '') === short;
    return isSame ? [] : [figure.isValue && other?.isValue === true];
  });
  if (a.isNegated !== b.isNegated) return differing.length === 0 && a.wording === b.wording;
  const isComparable = a.figures.length === 1 || a.wording === b.wording;
  return !a.isNegated && isComparable && differing.length === 1 && differing[0] === true;
}
