import { type Checker, emptyOutcome } from '../../check/checker.ts';
import type { RuleInfo } from '../../core/findings/finding.ts';
import { MANIFEST_FILE } from './format.ts';

export const STALE_LEAN: RuleInfo = {
  id: 'stale-lean-context',
  severity: 'error',
  why: 'A source of the lean context has changed since it was generated, or one of its lines names a path or script that is gone. Agents read it in every session.',
};

/** `skilldocs lean --check` as a part of `check`. The work loads only in a repo that has the manifest. */
export const leanChecker: Checker = {
  rules: [STALE_LEAN],
  checkAll: async (repo, snapshot) =>
    snapshot.isFile(MANIFEST_FILE)
      ? (await import('./outcome.ts')).outcomeOf(repo, snapshot)
      : emptyOutcome(),
  checkChange: async (repo, change) =>
    change.after.isFile(MANIFEST_FILE)
      ? (await import('./outcome.ts')).outcomeOfChange(repo, change)
      : emptyOutcome(),
};
