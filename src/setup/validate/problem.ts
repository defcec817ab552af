import type { Finding } from '../../core/findings/finding.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { nearest } from '../../core/wording.ts';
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

export function toFinding({ document, spanOf }: YamlSource, problem: Problem): Finding {
  const { rule, at, word, message, hint } = problem;
  const { start, end } = 'start' in at ? at : spanOf(at);
  const text = document.text.slice(start, end);
  const within = word ? text.indexOf(word) : -1;
  const reference = within < 0 ? text.split(/[\r\n]/)[0] : word;
  const position = document.positionAt(start + Math.max(0, within));
  // Reporters show the line around a reference, so a line with a secret gets none.
  const line = document.line(position.line);
  return {
    rule,
    severity: RULES.find(({ id }) => id === rule)?.severity ?? 'error',
    file: document.path,
    ...position,
    ...(reference && maskSecrets(line) === line && { reference }),
    message: maskSecrets(message),
    hint,
  };
}

export function didYouMean(word: string, known: Iterable<string>, otherwise: string): string {
  const guess = nearest(word, known);
  return guess ? `Did you mean "${guess}"?` : otherwise;
}

/** For a command that refuses a manifest: one line for each reason. */
export function listErrors(errors: readonly Finding[]): string {
  return errors
    .map(({ file, line, message, hint }) => `  ${file}:${line}: ${message} ${hint}`)
    .join('\n');
}
