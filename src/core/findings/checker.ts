import type { Change } from '../repo/change.ts';
import type { Repo } from '../repo/repo.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import { type Finding, type Outcome, type RuleInfo, subtract } from './finding.ts';

/** One part of `skilldocs check`. It reads only through the snapshot, and writes nothing. */
export interface Checker {
  rules: readonly RuleInfo[];
  /** Everything that is wrong in one state of the repo. */
  checkAll(repo: Repo, snapshot: Snapshot): Promise<Outcome>;
  /** Only what a change breaks. It runs on every commit, so it does no work that it can skip. */
  checkChange(repo: Repo, change: Change): Promise<Outcome>;
}

export function emptyOutcome(): Outcome {
  return { findings: [], docs: [], references: 0, notices: [] };
}

/**
 * Runs a check on both sides of a change, and keeps what is new. The earlier side is told what was
 * found, as it need look for nothing else.
 */
export async function introducedBy(
  change: Change,
  check: (snapshot: Snapshot, found: readonly Finding[]) => Promise<Outcome>,
): Promise<Outcome> {
  const after = await check(change.after, []);
  if (after.findings.length === 0) return after;
  const known = followRenames((await check(change.before, after.findings)).findings, change);
  const findings = subtract(after.findings, known);
  return { ...after, findings, inherited: subtract(after.findings, findings) };
}

/** Findings from before a change, under the names that their files have after it. */
export function followRenames(findings: readonly Finding[], { renames }: Change): Finding[] {
  return findings.map((each) => ({ ...each, file: renames.get(each.file) ?? each.file }));
}
