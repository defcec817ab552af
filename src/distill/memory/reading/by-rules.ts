import { groupBy, unique } from '../../../core/collections.ts';
import { headingsOf } from '../../../core/markdown/outline.ts';
import { containment, termsOf } from '../../../core/similarity.ts';
import type { Source } from '../sources/source.ts';
import { defines, keyOf, opensWith, patternOf } from './names.ts';
import type { Name, Reading, Topic } from './reading.ts';
import {
  APPARATUS,
  bareTitle,
  isWhole,
  type Sentence,
  standsAlone,
  wordCount,
} from './sentences.ts';
import { COMMON } from './vocabulary.ts';

const MOST_TOPICS = 12;
const QUOTES_PER_TOPIC = 4;
const OPENING = /^(abstract|summary|overview|tl;?dr|introduction|what is .*|摘要|概述|简介)$/i;
const METHOD = /\b(methods?|methodology|evaluation|experiments?|study design)\b/i;
const LIMITATIONS = /\b(limitations?|caveats?|threats to validity|known issues|drawbacks)\b/i;
const FINDING =
  /\b(MUST|SHALL|must|never|always|guarantees?|ensures?|requires?|by default|defaults?|we (show|find|found|recommend)|results?|shows? that|recommend\w*|decided|agreed)\b/;
const FIGURE =
  /\d ?(%|[kMGT]i?B|ms\b|x\b|(milli)?seconds|minutes|hours|days)|\b\d[\d,.]* \p{Ll}+s\b/u;

/** Chooses the source's own sentences. `names` are the topics that it may have something to say about. */
export function readByRules(
  source: Source,
  own: readonly Name[],
  known: readonly Name[],
  stress?: string,
): Reading {
  const { sentences } = source;
  const wishes = (stress ?? '')
    .split(/[,;，]/)
    .map((each) => each.trim())
    .filter((each) => /[^-]/.test(each));
  const asName = (name: string): Name => ({
    name: name.replace(/^-\s*/, ''),
    aliases: [],
    kind: 'concept',
  });
  const stressed = wishes.filter((each) => !each.startsWith('-')).map(asName);
  const muted = wishes
    .filter((each) => each.startsWith('-'))
    .map((each) => patternOf(asName(each)));
  const isWanted = (text: string): boolean => !muted.some((pattern) => pattern.test(text));
  const quotable = sentences.filter((each) => standsAlone(each) && isWanted(each.text));
  const score = scorer(source, stressed);

  const summary = openingOf(sentences.filter(({ text }) => isWanted(text)));
  const rest = quotable.filter((each) => !summary.includes(each));
  const under = (heading: RegExp): Sentence[] =>
    best(
      rest.filter(
        ({ section, text }) =>
          heading.test(section) && (heading !== METHOD || /\b[Ww]e\b/.test(text)),
      ),
      score,
      3,
    );
  const [method, limitations] = [under(METHOD), under(LIMITATIONS)];
  // Data files and terse notes have no sentences, and their lines are all that they say.
  const pool = quotable.length
    ? rest.filter((each) => ![...method, ...limitations].includes(each))
    : sentences.filter((each) => !summary.includes(each) && wordCount(each.text) <= 60);
  const claims = best(pool, score, Math.min(15, 8 + Math.floor(sentences.length / 60)));

  const topics = [
    ...groupBy([...own, ...stressed, ...known], ({ name }) => keyOf(name)).values(),
  ].flatMap(([name]): Topic[] => {
    if (!name || !isWanted(name.name)) return [];
    const pattern = patternOf(name);
    const about = quotable.filter(({ text }) => pattern.test(text));
    const definition = about.find((each) => defines(each, pattern));
    const isSubject = (each: Sentence): boolean => opensWith(each, pattern);
    // A passing mention of a topic from elsewhere adds nothing to its page.
    const isPassing =
      known.includes(name) && !own.includes(name) && about.length < 2 && !about.some(isSubject);
    if (about.length === 0 || isPassing) return [];
    const relevance = (each: Sentence): number =>
      score(each) + Number(isSubject(each)) + Number(pattern.test(each.section));
    const quotes = best(
      about.filter((each) => each !== definition),
      relevance,
      QUOTES_PER_TOPIC,
    );
    return [{ ...name, definition, claims: definition ? [definition, ...quotes] : quotes }];
  });

  return {
    stress,
    authors: source.authors,
    summary,
    claims,
    method,
    limitations,
    relationships: [],
    topics: topics.slice(0, MOST_TOPICS),
    outline: claims.length < 3 ? outlineOf(source) : [],
    warnings: stressed
      .filter((name) => !sentences.some(({ text }) => patternOf(name).test(text)))
      .map(
        ({ name }) => `${source.label} never says "${name}", and rules match words as they are.`,
      ),
  };
}

/** Authors say what a text is about at its start: in the abstract, or else the first real paragraph. */
function openingOf(sentences: readonly Sentence[]): Sentence[] {
  const starts = sentences.filter(
    (each) => each.position === 0 && !each.inList && standsAlone(each),
  );
  const early = starts.slice(0, 6);
  const first =
    early.find(({ section }) => OPENING.test(section) && section !== 'Introduction') ??
    early.find(({ text }) => wordCount(text) >= 7) ??
    early[0];
  if (!first) return [];
  const opening: Sentence[] = [];
  let words = 0;
  for (const each of sentences.slice(sentences.indexOf(first))) {
    const isNewParagraph = each.blockEnd !== opening.at(-1)?.blockEnd;
    if (
      each.section !== first.section ||
      each.inList ||
      !isWhole(each) ||
      words > (isNewParagraph ? 35 : 110)
    )
      break;
    opening.push(each);
    words += wordCount(each.text);
  }
  return opening;
}

/** A sentence counts for the words that it shares with the whole text, and for stating a rule or a figure. */
function scorer(
  { sentences, title }: Source,
  stressed: readonly Name[],
): (sentence: Sentence) => number {
  const termsIn = (text: string): string[] =>
    unique(termsOf(text)).filter((term) => !COMMON.has(term));
  const counts = new Map<string, number>();
  for (const term of sentences.flatMap(({ text }) => termsIn(text)))
    counts.set(term, (counts.get(term) ?? 0) + 1);
  const peak = Math.log(2 + sentences.length / 4);
  const patterns = stressed.map(patternOf);
  return ({ text, section, position }) => {
    const terms = termsIn(text);
    const weight = terms.reduce(
      (sum, term) => sum + Math.min(1, Math.log(counts.get(term) ?? 1) / peak),
      0,
    );
    return (
      (2 * weight) / (terms.length + 4) +
      0.6 * containment(new Set(termsIn(section || title)), new Set(terms)) +
      (position === 0 ? 0.3 : 0) +
      (FINDING.test(text) ? 0.4 : 0) +
      (FIGURE.test(text) ? 0.5 : 0) +
      (/^(conclusions?|results|introduction|summary)$/i.test(section) ? 0.3 : 0) -
      (/^(If|When|Once|To)\b|\b(you|your|I|my)\b/i.test(text) ? 0.4 : 0) -
      (wordCount(text) > 40 ? 0.3 : 0) +
      (patterns.some((pattern) => pattern.test(text)) ? 3 : 0)
    );
  };
}

/** The highest scores, spread over the sections and without repeats, in the source's order. */
function best(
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

function outlineOf({ document, title }: Source): string[] {
  const titles = headingsOf(document).map((heading) => bareTitle(heading.title));
  return unique(titles.filter((each) => each && each !== title && !APPARATUS.test(each))).slice(
    0,
    20,
  );
}
