import type { Outcome } from '../../core/findings/finding.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { type Checker, emptyOutcome, introducedBy } from '../checker.ts';
import type { Selection } from './inspect.ts';
import type { Inventory } from './inspection.ts';
import { canMatter } from './relevance.ts';
import { RULES } from './rules.ts';

export const validateChecker: Checker = {
  rules: RULES,
  checkAll: (repo, snapshot) => check(repo, snapshot, (inventory) => inventory),
  async checkChange(repo, change) {
    if (!(await canMatter(change))) return emptyOutcome();
    const select = (await import('./changed.ts')).selectChanged(change);
    return introducedBy(change, (snapshot) => check(repo, snapshot, select));
  },
};

async function check(
  repo: Repo,
  snapshot: Snapshot,
  select: (inventory: Inventory) => Selection,
): Promise<Outcome> {
  const [{ takeInventory }, { inspect }, { judge }] = await Promise.all([
    import('./inventory.ts'),
    import('./inspect.ts'),
    import('./judge.ts'),
  ]);
  const inventory = await takeInventory(repo, snapshot);
  return judge(await inspect(inventory, select(inventory)));
}
