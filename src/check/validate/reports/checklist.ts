import type { Finding, RuleInfo } from '../../../core/findings/finding.ts';

/** One line of a report, or one for each finding that fails it. */
export interface Check {
  /** What holds when nothing is found. */
  passed: string;
  findings: Finding[];
  /** Goes in front of each finding. Default: in an addon, the finding's place. */
  label?: string;
}

export interface Checklist {
  title: string;
  path: string;
  isAddon: boolean;
  sections: Map<string, Check[]>;
}

/** Takes the findings that match out of a pool, so that each shows once. */
export type Take = (matches: (finding: Finding) => boolean) => Finding[];

export function poolOf(findings: readonly Finding[]): Take {
  let pool = findings;
  return (matches) => {
    const taken = pool.filter(matches);
    pool = pool.filter((finding) => !matches(finding));
    return taken;
  };
}

export function ofRules(take: Take, rules: readonly RuleInfo[], passed: string): Check {
  return { passed, findings: take(({ rule }) => rules.some(({ id }) => id === rule)) };
}

/** Whatever no other check has taken. */
export function remainder(take: Take, passed: string): Check {
  return { passed, findings: take(() => true) };
}
