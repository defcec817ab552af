import type { Document } from '../markdown/document.ts';
import { maskSecrets } from '../secrets.ts';
import type { Finding, RuleInfo, Severity } from './finding.ts';

const MAX_REFERENCE = 400;

/** A finding, less what its rule supplies. A `severity` stands in for the rule's own. */
export type Problem = Omit<Finding, 'rule' | 'severity'> & { severity?: Severity };

export interface Rule<Context, Found = Problem> extends RuleInfo {
  check(context: Context): Found[] | Promise<Found[]>;
}

export interface Place {
  /** Only a path when the fault lies with the file as a whole. */
  file: Document | string;
  offset?: number;
  /** Where the text at fault ends. Without it, nothing is quoted. */
  end?: number;
}

export interface ProblemAtOffset extends Place {
  message: string;
  /** How to mend it. */
  hint: string;
  /** What to write in place of the text at fault. */
  replacement?: string;
}

/** Runs the rules that the config leaves on. The findings come in the order of the rules. */
export async function runRules<Context>(
  rules: readonly Rule<Context>[],
  context: Context,
  configured: Readonly<Record<string, Severity | 'off'>> = {},
): Promise<Finding[]> {
  const found = rules
    .filter(({ id }) => configured[id] !== 'off')
    .map(async (rule) => (await rule.check(context)).map((problem) => toFinding(rule, problem)));
  return (await Promise.all(found)).flat();
}

export function toFinding({ id, severity }: RuleInfo, problem: Problem): Finding {
  return { rule: id, severity, ...problem };
}

/** For a checker that finds the problems of all its rules in one pass, each with its rule's id. */
export function ruleWithId<Each extends RuleInfo>(rules: readonly Each[], id: Each['id']): Each {
  return rules.find((rule) => rule.id === id) as Each;
}

/** Gives a problem its line and column, and quotes the text at fault. No secret gets through. */
export function located(problem: ProblemAtOffset): Problem {
  const { file, offset = 0, end = offset, replacement } = problem;
  const wording = { message: maskSecrets(problem.message), hint: maskSecrets(problem.hint) };
  if (typeof file === 'string') return { file, line: 1, column: 1, ...wording };
  const found: Problem = { file: file.path, ...file.positionAt(offset), ...wording };
  if (end <= offset) return found;

  // Reporters show the line around a reference, so a line with a secret gets none.
  const line = file.line(found.line);
  const surroundings = offset < file.bodyStart ? file.text.slice(0, file.bodyStart) : line;
  if (maskSecrets(surroundings) !== surroundings) return found;
  const from = found.column - 1;
  const reference = line.slice(from, from + Math.min(end - offset, MAX_REFERENCE));
  if (reference.trim()) found.reference = reference;
  if (replacement && reference.length === end - offset) found.fix = { replacement };
  return found;
}
