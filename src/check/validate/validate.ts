import { openRepo, type RootOptions } from '../../core/repo/repo.ts';
import { type CheckRun, conclude, type RunOptions } from '../run.ts';
import { validateChecker } from './checker.ts';

export async function validate(options: RootOptions & RunOptions = {}): Promise<CheckRun> {
  const repo = await openRepo(options);
  const snapshot = await repo.working();
  const outcome = await validateChecker.checkAll(repo, snapshot);
  return conclude({ repo, snapshot, rules: validateChecker.rules }, [outcome], options);
}
