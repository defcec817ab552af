import type { Finding } from '../../core/findings/finding.ts';
import { located, ruleWithId, toFinding } from '../../core/findings/rule.ts';
import type { KeyPath, Span, YamlSource } from '../manifest/source.ts';
import { RULES, type RuleId } from './rules.ts';

export interface Problem {
  rule: RuleId;
  at: KeyPath | Span;
  /** Narrows the place to this text within it. */
  word?: string;
  message: string;
  hint: string;
}

export function findingIn({ document, spanOf }: YamlSource, problem: Problem): Finding {
  const { rule, at, word = '' } = problem;
  const { start, end } = 'start' in at ? at : spanOf(at);
  const offset = start + document.text.slice(start, end).indexOf(word);
  const place =
    word && offset >= start ? { offset, end: offset + word.length } : { offset: start, end };
  return toFinding(ruleWithId(RULES, rule), located({ ...problem, file: document, ...place }));
}

/** For a command that refuses a manifest: one line for each reason. */
export function listErrors(errors: readonly Finding[]): string {
  return errors
    .map(({ file, line, message, hint }) => `  ${file}:${line}: ${message} ${hint}`)
    .join('\n');
}
