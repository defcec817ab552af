import type { Checker } from '../../core/findings/checker.ts';
import { Scanner } from './engine.ts';
import { DRIFT_RULES } from './rules/index.ts';

export const driftChecker: Checker = {
  rules: DRIFT_RULES,
  checkAll: async (repo, snapshot) => (await Scanner.open(repo)).scan(snapshot),
  checkChange: async (repo, change) => (await Scanner.open(repo, [], change)).scan(change.after),
};
