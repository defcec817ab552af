import { anyOf } from '../../../core/prose/patterns.ts';
import { maskCode } from '../../../core/prose/text.ts';
import { containment, termsOf } from '../../../core/similarity.ts';
import type { Category } from '../format.ts';
import type { Audience } from './audience.ts';
import type { Candidate } from './candidate.ts';
import type { Passage } from './passages.ts';
import { hasConsequence, isConcrete, isOldPattern, scoreOf } from './score.ts';
import { sentenceGroupsIn } from './sentence-groups.ts';
import { WARNING_HEADING } from './signals.ts';

const [ENOUGH, STRONG] = [4, 7];
const MAX_TOPIC_CHARS = 90;
/** What follows such words is the opposite of advice, or is true only under them. */
const CONDITIONAL_LEAD =
  /\b(don['’]t|do not|never|avoid|bad|wrong|anti-?patterns?|causes?|symptoms?)\b[^.]*:$|^(if|when)\b[^.,]*:$|\b(if|when)( you)?( \w+)?:$/i;
const NO_TOPIC =
  anyOf(`rules?, notes?, overview, introduction, contribut\\w+, guide(lines)?, general,
  development, tips, getting started, quick ?start, usage, summary, set ?up, best practices,
  solutions?, fix, problem, pull requests?, guidance, prevention, when to \\w+, context, why, what,
  how it works, details, common, principles?`);

/** The warnings in a paragraph, each with as much of it as it needs to stand alone. */
export function warningsIn(passage: Passage, audience: Audience): Candidate[] {
  const { line, headings, lead, inList } = passage;
  if (inList && CONDITIONAL_LEAD.test(lead)) return [];
  const isFlagged =
    /^\W*(danger|warning|important|caution|gotcha|caveat|critical)\b/i.test(passage.text) ||
    WARNING_HEADING.test(headings.at(-1) ?? '');
  // A guide's title is the project's name; a lesser doc's title says what the doc is about.
  const topics = audience === 'mixed' ? headings : headings.slice(1).slice(-1);

  return sentenceGroupsIn(passage).flatMap((text): Candidate[] => {
    const [score, prose] = [scoreOf(text, isFlagged), maskCode(text)];
    // Away from the main guides, a rule that names nothing and no consequence is a slogan.
    const isSpecific =
      audience === 'guide' || isFlagged || isConcrete(text) || hasConsequence(prose);
    if (score < (audience !== 'mixed' && isSpecific ? ENOUGH : STRONG)) return [];
    return [{ category: categoryOf(prose), text: withTopic(text, topics), line, score }];
  });
}

function categoryOf(prose: string): Category {
  if (isOldPattern(prose)) return 'Deprecated Patterns';
  if (/^(always )?run `/i.test(prose)) return 'Commands';
  return /\b(deployed|started) (before|after)\b|\bconsumes\b/i.test(prose)
    ? 'Dependencies'
    : 'Caveats';
}

/** A sentence takes its subject from its heading, unless it names that subject itself. */
function withTopic(text: string, headings: readonly string[]): string {
  const topic = headings.findLast(
    (title) =>
      title.length <= MAX_TOPIC_CHARS && !NO_TOPIC.test(title) && !WARNING_HEADING.test(title),
  );
  if (!topic || topic.endsWith('?')) return text;
  const isSaid = containment(new Set(termsOf(topic)), new Set(termsOf(text))) >= 1 / 3;
  return isSaid ? text : `${topic}: ${text}`;
}
