import type { Finding, Outcome } from '../../core/findings/finding.ts';
import { type Rule as AnyRule, located, runRules } from '../../core/findings/rule.ts';
import { plural } from '../../core/wording.ts';
import type { Inspection } from './inspection.ts';
import { isAbsent } from './partial-clone.ts';
import type { Rule } from './rule.ts';

export async function judge(inspection: Inspection, rules: readonly Rule[]): Promise<Outcome> {
  const { repo, snapshot, files } = inspection;
  const found = await runRules(rules.map(graded), inspection, repo.config.rules);
  // A file reached through several symlinks is reported once.
  const keyOf = ({ rule, file, line, column, message }: Finding): string =>
    [rule, file, line, column, message].join('\0');
  const findings = new Map(found.map((each) => [keyOf(each), each]));
  return {
    findings: [...findings.values()],
    docs: files.filter((file) => !isAbsent(snapshot, file)),
    references: 0,
    notices: noticeOf(files.filter((file) => isAbsent(snapshot, file))),
  };
}

function noticeOf([first, ...others]: readonly string[]): string[] {
  if (first === undefined) return [];
  const more = others.length ? ` and ${plural(others.length, 'more file')}` : '';
  return [`This partial clone lacks ${first}${more}, which could not be validated.`];
}

function graded(rule: Rule): AnyRule<Inspection> {
  const check = async (inspection: Inspection) =>
    (await rule.check(inspection)).map((problem) => ({
      ...located(problem),
      severity: inspection.profile === 'spec' && problem.breaksSpec ? 'error' : rule.severity,
    }));
  return { ...rule, check };
}
