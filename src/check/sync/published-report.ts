import { bareName } from '../../catalog/spawn-graph.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { NO_DATABASE } from './database/query.ts';
import { planSync } from './plan.ts';
import { renderReport } from './report.ts';
import { findingsOfPlan } from './result.ts';
import { namesOf, type Roster } from './roster/roster.ts';

const CODE_SPAN = /(?<!\\)(`+) ?(.+?) ?\1(?!`)/g;

/**
 * SYNC-REPORT.md for a site: check-only, offline, and the same bytes for the same commit. It writes
 * nothing, and names nothing that is unlisted.
 */
export async function syncReportOf(repo: Repo, snapshot: Snapshot): Promise<string> {
  const { git, head } = repo;
  const date = head && (await git?.ask(['log', '-1', '--format=%cs', head, '--']));
  const plan = await planSync(repo, snapshot, { date: date ?? '' });
  const found = findingsOfPlan(plan, false);
  const report = renderReport(
    {
      ...found,
      version: 1,
      mode: 'check-only',
      files: [],
      review: found.review.filter(({ file }) => plan.roster.at(file)?.listed !== false),
      warnings: [],
      database: { ...NO_DATABASE, overrides: plan.overrides.length },
      edits: [],
    },
    date ? `${date} (commit ${head?.slice(0, 7)})` : 'unknown (no commit)',
  );
  return withoutUnlisted(report, plan.roster);
}

/** Docs and old drafts may name what has since been unlisted, anywhere that the report quotes them. */
function withoutUnlisted(report: string, { members }: Roster): string {
  const hidden = members.filter(({ listed }) => !listed);
  const shown = new Set(members.filter(({ listed }) => listed).flatMap(namesOf));
  const names = new Set(hidden.flatMap(namesOf).filter((name) => !shown.has(name)));
  const paths = hidden.flatMap(({ paths }) => paths);
  const isHidden = (code: string): boolean =>
    paths.some((path) => code.includes(path)) ||
    code.split(/ --> |, /).some((part) => names.has(bareName(part).toLowerCase()));
  return report
    .replace(CODE_SPAN, (span, _, code: string) => (isHidden(code) ? '(unlisted)' : span))
    .replace(/[\p{L}\p{N}]+(?:[-_][\p{L}\p{N}]+)+/gu, (word) =>
      names.has(word.toLowerCase()) ? '(unlisted)' : word,
    );
}
