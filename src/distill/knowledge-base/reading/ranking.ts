import { countEach, groupBy, sumOf, unique } from '../../../core/collections.ts';
import { containment, termsOf } from '../../../core/similarity.ts';
import type { Source } from '../sources/source.ts';
import { opensWith, patternOf } from './names.ts';
import type { Name } from './reading.ts';
import { type Sentence, wordCount } from './sentences.ts';
import { BROAD, COMMON } from './vocabulary.ts';

const FINDING =
  /\b(MUST|SHALL|never|always|guarantees?|ensures?|requires?|by default|defaults?|we (show|find|found|recommend)|results?|shows? that|recommend\w*|decided|agreed)\b/;
const PURPOSE =
  /^(This (paper|document|spec\w*|manual|guide|report|article|library)|In this (paper|work), we|We (present|propose|introduce))\b/;
const FIGURE =
  /\d ?(%|[kMGT]i?B|ms\b|x\b|(milli)?seconds|minutes|hours|days)|\b\d[\d,.]* \p{Ll}+s\b/u;

/** A sentence counts for the words that it shares with the whole text, and for stating a rule or a figure. */
export function scorer(
  { sentences, title }: Source,
  own: readonly Name[],
  stressed: readonly Name[],
): (sentence: Sentence) => number {
  const termsIn = (text: string): string[] =>
    unique(termsOf(text)).filter((term) => !COMMON.has(term));
  const counts = countEach(sentences.flatMap(({ text }) => termsIn(text)));
  const peak = Math.log(2 + sentences.length / 4);
  const patterns = stressed.map(patternOf);
  const subjects = own.map(patternOf);
  return (sentence) => {
    const { text, section, position } = sentence;
    const terms = termsIn(text);
    const weight = sumOf(terms, (term) => Math.min(1, Math.log(counts.get(term) ?? 1) / peak));
    return (
      (2 * weight) / (terms.length + 4) +
      0.6 * containment(new Set(termsIn(section || title)), new Set(terms)) +
      (position === 0 ? 0.3 : 0) +
      (subjects.some((pattern) => opensWith(sentence, pattern)) ? 0.4 : 0) +
      (FINDING.test(text) ? 0.4 : 0) +
      (FIGURE.test(text) ? 0.5 : 0) +
      (/^(conclusions?|results|introduction|summary)$/i.test(section) ? 0.3 : 0) -
      (/^(If|When|Once|To)\b|\b(you|your|I|my)\b/i.test(text) ? 0.4 : 0) -
      (wordCount(text) > 40 ? 0.3 : 0) -
      (isVague(text) || /\blicen[sc]ed?\b/i.test(text) ? 0.7 : 0) +
      (PURPOSE.test(text) ? 0.8 : 0) +
      (patterns.some((pattern) => pattern.test(text)) ? 3 : 0)
    );
  };
}

/** "The file starts with…" and "Creates a…" mean little away from their heading. */
function isVague(text: string): boolean {
  const [first = '', second = '', third = ''] = text.split(' ');
  if (/^(The|Each)$/.test(first))
    return BROAD.has(second) && (COMMON.has(third) || third.endsWith('s'));
  return (
    /^(an?|the|that)$/.test(second) &&
    !/^(In|On|At|For|To|With|By|As|After|Once|If|When|All|Only|Unlike)$/.test(first)
  );
}

/** The highest scores, spread over the sections and without repeats, in the source's order. */
export function best(
  sentences: readonly Sentence[],
  score: (sentence: Sentence) => number,
  limit: number,
): Sentence[] {
  const ranked = [...groupBy(sentences, ({ section }) => section).values()]
    .flatMap((group) =>
      group
        .map((sentence) => ({ sentence, score: score(sentence) }))
        .sort((a, b) => b.score - a.score)
        .map((each, rank) => ({ ...each, score: each.score - 0.2 * rank })),
    )
    .sort((a, b) => b.score - a.score);
  const chosen = new Map<Sentence, Set<string>>();
  for (const { sentence } of ranked) {
    if (chosen.size === limit) break;
    const terms = new Set(termsOf(sentence.text));
    if (![...chosen.values()].some((other) => containment(terms, other) > 0.8))
      chosen.set(sentence, terms);
  }
  return sentences.filter((each) => chosen.has(each));
}
