import { sha256 } from '../../../core/digest.ts';
import { memoize } from '../../../core/memo.ts';
import { plural } from '../../../core/wording.ts';
import { type DriftRule, placeOf, type Scan } from '../context.ts';
import { gradeOf, lags, type Source } from '../freshness.ts';
import { evidenceOf, objectName } from '../history/history.ts';
import { mentions } from '../history/proof.ts';
import { sectionsOf } from '../references/outline.ts';
import { isDistinctive } from '../references/words.ts';
import { isProgramSource } from '../source-files.ts';

/** A file this short is about one thing, so a large change is to what the doc speaks of. */
const SHORT_FILE_LINES = 30;
const LARGE_SHARE = 0.25;

export const staleDoc: DriftRule = {
  id: 'stale-doc',
  severity: 'warning',
  why: 'Source code that the doc names changed more than 30 days after the doc did, and has lost a name that the doc gives or, in a short file, a quarter of its lines differ. Any other change to a named file, from 7 days on, is `info`.',
  gradual: true,
  async check(scan) {
    const behind = lags(scan).filter(({ sources }) => gradeOf(sources[0].days).endsWith('Stale'));
    const late = behind.flatMap(({ changed, sources }) =>
      sources
        .filter((source) => gradeOf(source.days) === 'Very Stale' && isDescribed(source))
        .map((source) => ({ source, version: objectName(changed.commit, source.path) })),
    );
    const answers = await doubtsAbout(scan, late);
    const doubts = new Map(late.map(({ source }, index) => [source, answers[index]]));

    return behind.map(({ changed, sources }) => {
      const source = sources.find((each) => doubts.get(each)) ?? sources[0];
      const doubt = doubts.get(source);
      return {
        ...placeOf(source),
        severity: doubt ? 'warning' : 'info',
        message: `${source.path} changed ${plural(Math.round(source.days), 'day')} after this doc did${doubt ? `, and ${doubt}` : ''}.`,
        hint: `Read the doc against "git diff ${changed.commit.slice(0, 7)} -- ${source.path}".`,
        evidence: evidenceOf({ commit: source.changed }),
      };
    });
  },
};

/** Data and config change without a doc having to, and a path in a code block is often a sample. */
function isDescribed({ path, reference }: Source): boolean {
  return isProgramSource(path) && !(reference.kind === 'path' && reference.setting === 'fence');
}

/** For each source, why its change since `version` may concern the doc, or else the empty string. */
async function doubtsAbout(
  { snapshot, history, answers }: Scan,
  late: readonly { source: Source; version: string }[],
): Promise<string[]> {
  const documents = await snapshot.documents(late.map(({ source }) => source.path));
  const now = new Map(documents.map((document) => [document.path, document]));
  const contentOf = memoize((path: string) => sha256(now.get(path)?.bytes ?? ''));
  return answers.to(
    'doubt',
    late.map(({ source, version }) => ({ version, path: source.path, names: namesNear(source) })),
    (question) => [question, now.has(question.path) && contentOf(question.path)],
    async (open) => {
      const before = await history.texts(open.map(({ version }) => version));
      return open.map(({ version, path, names }) =>
        doubtAbout(names, before.get(version), now.get(path)?.text),
      );
    },
  );
}

/** The identifiers in the section that names the source. */
function namesNear({ doc, reference }: Source): string[] {
  const sectionOf = (line: number): unknown =>
    sectionsOf(doc.facts).findLast((each) => each.line <= line);
  const section = sectionOf(reference.line);
  return doc.facts.references
    .filter(
      ({ kind, text, line }) =>
        kind === 'word' && isDistinctive(text) && sectionOf(line) === section,
    )
    .map(({ text }) => text);
}

/** Most changes to a long file leave a doc about it true. */
function doubtAbout(
  names: string[],
  before: string | undefined,
  after: string | undefined,
): string {
  if (before === undefined || after === undefined) return '';
  const lost = names.find((name) => mentions(before, name) && !mentions(after, name));
  if (lost) return `no longer has ${lost}`;
  const [old, current] = [linesOf(before), linesOf(after)];
  const kept = [...old].filter((line) => current.has(line)).length;
  const share = 1 - kept / Math.max(old.size, current.size, 1);
  return old.size <= SHORT_FILE_LINES && share >= LARGE_SHARE
    ? `${Math.ceil(share * 100)}% of its lines differ`
    : '';
}

/** White space, quotes and line order are left out, so that a new formatter is no change. */
function linesOf(text: string): Set<string> {
  return new Set(
    text
      .replace(/[^\w\n]+/g, '')
      .split('\n')
      .filter(Boolean),
  );
}
