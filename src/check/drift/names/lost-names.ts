import { isProgramSource } from '../code/source-files.ts';
import type { Mention, Scan } from '../context.ts';
import { unlessSaidGone } from '../docs/passage.ts';
import { gradeOf, type Lag, type Source } from '../history/freshness.ts';
import { objectName } from '../history/history.ts';
import { mentionedThen, mentions } from '../history/proof.ts';
import type { Reference } from '../references/reference.ts';
import { lostWords } from './lost-words.ts';
import { identifiersIn, isInSpan, spanAround } from './names-near.ts';

/** Such a file may still provide a name that it no longer spells out. */
const PASSES_NAMES_ON = /^(?:export \* from|from \S+ import \*|pub use .*\*;)/m;

/** A name that a doc gives beside a file, and that the file had when the doc last changed. */
export interface LostName extends Mention {
  source: Source;
  /** The mention of the file that the name stands beside. */
  beside: Reference;
}

interface Suspect extends LostName {
  /** The file when the doc last changed, as git names it. */
  version: string;
  /** The files that the same passage names, this one included. */
  candidates: string[];
}

/** The names that a doc puts in a file which has them no longer, and that no other rule reports. */
export async function lostNames(scan: Scan, lags: readonly Lag[]): Promise<LostName[]> {
  const suspects = await namesBesideFiles(scan, lags);
  const files = await scan.snapshot.documentsByPath(
    suspects.flatMap(({ candidates }) => candidates),
  );
  const absent = suspects.filter(({ reference, source, candidates }) => {
    const text = files.get(source.path)?.text;
    if (text === undefined || PASSES_NAMES_ON.test(text)) return false;
    return !candidates.some((path) => mentions(files.get(path)?.text ?? '', reference.text));
  });
  if (absent.length === 0) return [];
  const had = await mentionedThen(scan, 'had-name', absent);
  const keyOf = ({ doc, reference }: Mention): string => `${doc.path}\0${reference.text}`;
  const reported = new Set((await lostWords(scan)).map(keyOf));
  const lost = had.filter((each) => !reported.has(keyOf(each)));
  return unlessSaidGone(scan, lost);
}

async function namesBesideFiles(scan: Scan, lags: readonly Lag[]): Promise<Suspect[]> {
  // Data and config change without a doc having to.
  const isLate = ({ path, days }: Source): boolean =>
    gradeOf(days) === 'Very Stale' && isProgramSource(path);
  const late = lags.filter(({ sources }) => sources.some(isLate));
  const documents = await scan.snapshot.documentsByPath(late.map(({ doc }) => doc.path));
  return late.flatMap(({ doc, changed, sources }) => {
    const document = documents.get(doc.path);
    if (!document) return [];
    return sources.filter(isLate).flatMap((source) =>
      source.references.filter(isInText).flatMap((beside) => {
        const span = spanAround(document, { doc, reference: beside });
        const names = identifiersIn(doc, span);
        if (names.length === 0) return [];
        const candidates = sources
          .filter(({ references }) => references.some((each) => isInSpan(span, each)))
          .map(({ path }) => path);
        const version = objectName(changed.commit, source.path);
        return names.map((reference) => ({ doc, reference, source, beside, version, candidates }));
      }),
    );
  });
}

/** A path in a code block is often a sample. */
function isInText(reference: Reference): boolean {
  return !(reference.kind === 'path' && reference.setting === 'fence');
}
