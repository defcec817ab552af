import { wordsOf } from '../../../core/prose/text.ts';

interface Title {
  words: string;
  /** From "Phase 6/7". */
  phases: string[];
  /** The words after the phase. */
  subject: string;
}

/**
 * The candidate that `wanted` means. People reword headings: "Phase 6/7: QA Verification" is found
 * as "Phase 6: QA Verification", and "Phase 5: Code Review" as "Code Review (Standalone)".
 */
export function bestTitled<Candidate>(
  wanted: string,
  candidates: readonly Candidate[],
  titleOf: (candidate: Candidate) => string,
): Candidate | undefined {
  const target = parseTitle(wanted);
  const scores = candidates.map((candidate) => likeness(target, parseTitle(titleOf(candidate))));
  const best = Math.max(0, ...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : undefined;
}

function likeness(wanted: Title, found: Title): number {
  const begins = (text: string, start: string): boolean => `${text} `.startsWith(`${start} `);
  const isSamePhase = wanted.phases.some((phase) => found.phases.includes(phase));
  if (found.words === wanted.words) return 6;
  if (begins(found.words, wanted.words)) return 5;
  if (wanted.subject && begins(found.subject, wanted.subject)) {
    if (isSamePhase) return 4;
    return found.phases.length > 0 || found.subject === wanted.subject ? 3 : 1;
  }
  const sharesWord = wanted.subject
    .split(' ')
    .some((word) => found.subject.split(' ').includes(word));
  return isSamePhase && (sharesWord || !wanted.subject || !found.subject) ? 2 : 0;
}

function parseTitle(title: string): Title {
  const lower = title.toLowerCase().replace(/^[^\p{L}]*\d[.)] /u, '');
  const [, phases, subject = lower] = /^\P{L}*phases? ([\d/&, ]*\d)\b(.*)$/u.exec(lower) ?? [];
  return {
    words: wordsOf(lower).join(' '),
    phases: phases?.match(/\d+/g) ?? [],
    subject: wordsOf(subject).join(' '),
  };
}
