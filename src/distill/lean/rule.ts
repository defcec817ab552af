import type { RuleInfo } from '../../core/findings/finding.ts';

export const STALE_LEAN: RuleInfo = {
  id: 'stale-lean-context',
  severity: 'error',
  why: 'A source of the lean context has changed since it was generated, or one of its lines names a path or script that is gone. Agents read it in every session.',
};
