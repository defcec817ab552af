import type { Finding, Outcome } from '../../core/findings/finding.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { plural } from '../../core/wording.ts';
import type { Inspection, Profile } from './inspection.ts';
import { isAbsent } from './partial-clone.ts';
import type { Problem, Rule } from './rule.ts';

const MAX_REFERENCE = 400;

export async function judge(inspection: Inspection, rules: readonly Rule[]): Promise<Outcome> {
  const { profile, repo, snapshot, files } = inspection;
  // A file reached through several symlinks is reported once.
  const findings = new Map<string, Finding>();
  for (const rule of rules) {
    if (repo.config.rules?.[rule.id] === 'off') continue;
    for (const problem of await rule.check(inspection)) {
      const finding = toFinding(rule, problem, profile);
      const { file, line, column, message } = finding;
      findings.set([rule.id, file, line, column, message].join('\0'), finding);
    }
  }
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

function toFinding(rule: Rule, problem: Problem, profile: Profile): Finding {
  const { file, offset = 0, end = offset, replacement } = problem;
  const finding: Finding = {
    rule: rule.id,
    severity: profile === 'spec' && problem.breaksSpec ? 'error' : rule.severity,
    file: typeof file === 'string' ? file : file.path,
    ...(typeof file === 'string' ? { line: 1, column: 1 } : file.positionAt(offset)),
    message: maskSecrets(problem.message),
    hint: maskSecrets(problem.hint),
  };
  if (typeof file === 'string' || end <= offset) return finding;

  // Reporters show the line around a reference, so a line with a secret gets none.
  const line = file.line(finding.line);
  const head = file.text.slice(0, file.bodyStart);
  const surroundings = offset < head.length ? head : line;
  if (maskSecrets(surroundings) !== surroundings) return finding;
  const from = finding.column - 1;
  const reference = line.slice(from, from + Math.min(end - offset, MAX_REFERENCE));
  if (reference.trim()) finding.reference = reference;
  if (replacement && reference.length === end - offset) finding.fix = { replacement };
  return finding;
}
