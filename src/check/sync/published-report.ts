import { bareName } from '../../catalog/spawn-graph.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { NO_DATABASE } from './database/query.ts';
import { readRecord } from './database/record.ts';
import { hasDocs } from './layout/docs.ts';
import { planToCheck } from './plan.ts';
import { renderReport } from './report.ts';
import { findingsOfPlan } from './result.ts';
import { namesOf, type Roster } from './roster/roster.ts';
import { namesMentionedIn } from './words.ts';

const CODE_SPAN = /(?<!\\)(`+) ?(.+?) ?\1(?!`)/g;

/**
 * SYNC-REPORT.md for a site: check-only, offline, and the same bytes for the same commit. It writes
 * nothing, and names nothing that is unlisted.
 */
export async function syncReportOf(repo: Repo, snapshot: Snapshot): Promise<string> {
  const { git, head, config } = repo;
  const date = head && (await git?.ask(['log', '-1', '--format=%cs', head, '--']));
  const plan = (await hasDocs(config, snapshot)) ? await planToCheck(repo, snapshot) : undefined;
  const found = findingsOfPlan(plan ?? { docs: [], review: [], entry: undefined }, false);
  const report = renderReport(
    {
      ...found,
      version: 1,
      mode: 'check-only',
      files: [],
      review: found.review.filter(({ file }) => plan?.roster.at(file)?.listed !== false),
      notices: [],
      database: { ...NO_DATABASE, overrides: (await readRecord(snapshot)).length },
      edits: [],
    },
    date ? `${date} (commit ${head?.slice(0, 7)})` : 'unknown (no commit)',
  );
  return plan ? withoutUnlisted(report, plan.roster) : report;
}

/**
 * Docs and old drafts may tell of what has since been unlisted, and the report quotes them. The
 * whole item goes, because the words after a name may be its description.
 */
function withoutUnlisted(report: string, { members }: Roster): string {
  const hidden = members.filter(({ listed }) => !listed);
  const shown = new Set(members.filter(({ listed }) => listed).flatMap(namesOf));
  const names = new Set(hidden.flatMap(namesOf).filter((name) => !shown.has(name)));
  const paths = hidden.flatMap(({ paths }) => paths);
  const namesIn = (item: string): string[] => [
    ...[...item.matchAll(CODE_SPAN)].flatMap(([, , code = '']) => code.split(/ --> |, /)),
    ...(/ from (\S+) to (\S+)$/.exec(item)?.slice(1) ?? []),
    // Outside code, one plain word is more likely just that word.
    ...[...namesMentionedIn(item)].filter((word) => /[-_]/.test(word)),
  ];
  const isHidden = (item: string): boolean =>
    paths.some((path) => item.includes(path)) ||
    namesIn(item).some((name) => names.has(bareName(name).toLowerCase()));
  return report.replace(/(?<=^ *- )(?!\*\*).*/gm, (item) => (isHidden(item) ? '(unlisted)' : item));
}
