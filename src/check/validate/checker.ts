import { type Checker, emptyOutcome } from '../../core/findings/checker.ts';
import { canMatter } from './relevance.ts';
import { RULES, rulesOfCheck } from './rules.ts';

export const validateChecker: Checker = {
  rules: RULES,
  async checkAll(repo, snapshot) {
    const [{ takeInventory }, { inspect }, { judge }] = await Promise.all([
      import('./inventory.ts'),
      import('./inspect.ts'),
      import('./judge.ts'),
    ]);
    return judge(await inspect(await takeInventory(repo, snapshot)), rulesOfCheck());
  },
  async checkChange(repo, change) {
    if (!(await canMatter(change))) return emptyOutcome();
    return (await import('./changed.ts')).judgeChange(repo, change);
  },
};
