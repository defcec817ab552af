import { type Report, type RuleInfo, summarize } from '../core/findings/finding.ts';
import { loadCheckers } from '../gate/checkers.ts';
import { conclude } from '../gate/conclude.ts';
import type { Publication } from './publication.ts';

/** Runs every check. Findings in drafts stay off the site, as the drafts do. */
export async function publishedFindings({
  repo,
  isWithheld,
}: Publication): Promise<{ report: Report; rules: readonly RuleInfo[] }> {
  const snapshot = await repo.working();
  const checkers = await loadCheckers();
  const rules = checkers.flatMap((checker) => checker.rules);
  const outcomes = await Promise.all(checkers.map((checker) => checker.checkAll(repo, snapshot)));
  const { report } = await conclude({ repo, snapshot, rules }, outcomes, {});
  const findings = report.findings.filter(({ file }) => !isWithheld(file));
  const summary = { ...report.summary, ...summarize(findings, report.summary) };
  return { report: { ...report, findings, summary }, rules };
}
