import { plural } from '../../../core/wording.ts';
import { type DriftRule, placeOf } from '../context.ts';
import { gradeOf, lags, type Source } from '../freshness.ts';
import { evidenceOf, objectName } from '../history/history.ts';
import { isProgramSource } from '../source-files.ts';

/** The share of a file's lines that must be new or gone before a doc about it is in doubt. */
const SUBSTANTIAL = 0.25;

export const staleDoc: DriftRule = {
  id: 'stale-doc',
  severity: 'warning',
  why: 'Source code that the doc names changed more than 30 days after the doc did, and at least a quarter of it is different. Any other change to a named file, from 7 days on, is `info`.',
  gradual: true,
  async check(scan) {
    const behind = lags(scan).filter(({ sources }) => gradeOf(sources[0].days).endsWith('Stale'));
    const late = behind.flatMap(({ changed, sources }) =>
      sources
        .filter((source) => gradeOf(source.days) === 'Very Stale' && isDescribed(source))
        .map((source) => ({ source, version: objectName(changed.commit, source.path) })),
    );
    const before = await scan.history.texts(late.map(({ version }) => version));
    const now = new Map(
      (await scan.snapshot.documents(late.map(({ source }) => source.path))).map(
        ({ path, text }) => [path, text],
      ),
    );
    const shares = new Map(
      late.map(({ source, version }) => [
        source,
        changedShare(before.get(version), now.get(source.path)),
      ]),
    );

    return behind.map(({ changed, sources }) => {
      const [source = sources[0]] = sources.toSorted(
        (a, b) => (shares.get(b) ?? 0) - (shares.get(a) ?? 0),
      );
      const share = shares.get(source) ?? 0;
      const extent = share > 0 ? ` ${Math.ceil(share * 100)}% of its lines differ.` : '';
      return {
        ...placeOf(source),
        severity: share >= SUBSTANTIAL ? 'warning' : 'info',
        message: `${source.path} changed ${plural(Math.round(source.days), 'day')} after this doc did.${extent}`,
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

/** White space, quotes and line order are left out, so that a new formatter is no change. */
function changedShare(before: string | undefined, after: string | undefined): number {
  if (before === undefined || after === undefined) return 0;
  const linesOf = (text: string): Set<string> =>
    new Set(
      text
        .replace(/[^\w\n]+/g, '')
        .split('\n')
        .filter(Boolean),
    );
  const [old, current] = [linesOf(before), linesOf(after)];
  const kept = [...old].filter((line) => current.has(line)).length;
  return 1 - kept / Math.max(old.size, current.size, 1);
}
