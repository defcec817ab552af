import { type Checker, emptyOutcome } from '../../core/findings/checker.ts';
import { MANIFEST_FILE } from './format.ts';
import { STALE_LEAN } from './rule.ts';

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
