import { compareText, countEach } from '../collections.ts';

export type Severity = 'error' | 'warning' | 'info';

/** The commit after which a reference no longer held. */
export interface Evidence {
  commit: string;
  /** `YYYY-MM-DD`. */
  date: string;
  subject: string;
}

export interface Finding {
  rule: string;
  severity: Severity;
  /** From the root, with `/`. */
  file: string;
  /** With `column`, where the reference's own text starts. Both count from 1. */
  line: number;
  column: number;
  /** The text at fault, as written. */
  reference?: string;
  message: string;
  /** How to mend it. */
  hint?: string;
  evidence?: Evidence;
  fix?: Fix;
}

export interface Fix {
  /** What to write in place of `reference`. */
  replacement: string;
  /** Other text in the file that changes with it, such as a link's label. */
  also?: TextEdit[];
  /** Why a person must agree to it. `fix` makes such a repair only when it can ask. */
  review?: string;
}

export interface TextEdit {
  line: number;
  column: number;
  reference: string;
  replacement: string;
}

export interface Summary {
  errors: number;
  warnings: number;
  docs: number;
  references: number;
  /** Findings that the baseline hides, when there are any. */
  baselined?: number;
}

export interface Report {
  version: 1;
  findings: Finding[];
  summary: Summary;
  /** What limited the run, such as a shallow clone. */
  notices?: string[];
}

export interface RuleInfo {
  id: string;
  severity: Severity;
  /** One or two sentences: what the rule reports, and why that matters. */
  why: string;
}

/** What a check found, before the user's severities, ignores and baseline are applied. */
export interface Outcome {
  findings: Finding[];
  /** The files that were checked. */
  docs: string[];
  references: number;
  notices: string[];
  /** Findings that were there before a change, and so are not reported for it. */
  inherited?: Finding[];
}

/** All that a finding's fix changes, its own reference first. */
export function editsOf({ fix, reference, line, column }: Finding): TextEdit[] {
  if (!fix || !reference) return [];
  return [{ line, column, reference, replacement: fix.replacement }, ...(fix.also ?? [])];
}

export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.file, b.file) ||
    a.line - b.line ||
    a.column - b.column ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}

export function summarize(
  findings: readonly Finding[],
  counts: Pick<Summary, 'docs' | 'references'>,
): Summary {
  const count = (severity: Severity): number =>
    findings.filter((finding) => finding.severity === severity).length;
  const { docs, references } = counts;
  return { errors: count('error'), warnings: count('warning'), docs, references };
}

export function fails({ summary }: Report, strict = false): boolean {
  return summary.errors > 0 || (strict && summary.warnings > 0);
}

export type Identity = Pick<Finding, 'rule' | 'file' | 'reference'>;

/** What makes a finding the same one after its line has moved. */
export function fingerprint({ rule, file, reference }: Identity): string {
  return JSON.stringify([rule, file, reference ?? '']);
}

/** Each known finding excuses one like it, so a second copy of an old fault still counts as new. */
export function subtract<Each extends Identity>(
  findings: readonly Each[],
  known: readonly Identity[],
): Each[] {
  const excuses = countEach(known.map(fingerprint));
  return findings.filter((finding) => {
    const key = fingerprint(finding);
    const left = excuses.get(key) ?? 0;
    excuses.set(key, left - 1);
    return left <= 0;
  });
}
