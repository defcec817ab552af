import type { Document, DocumentOptions, ParseOptions, SchemaOptions } from 'yaml';
import { messageOf } from './errors.ts';
import { lazyRequire } from './lazy-require.ts';
import { isStackOverflow, isTooDeep, TOO_DEEP } from './limits.ts';

const yaml = lazyRequire<typeof import('yaml')>('yaml');

export const MAX_YAML_LENGTH = 250_000;
const MAX_ALIASES = 100;

export interface ParsedYaml {
  /** Knows where each value stands. */
  tree: Document;
  value?: unknown;
  error?: { offset: number; problem: string; pastLimit?: true };
}

/** Reads one YAML document within the limits. No message quotes a line, which may hold a secret. */
export function parseYaml(
  text: string,
  options?: DocumentOptions & ParseOptions & SchemaOptions,
): ParsedYaml {
  const isTooLong = text.length > MAX_YAML_LENGTH;
  const source = isTooLong ? '' : text.replace(/\r(?!\n)/g, '\n');
  const tree = yaml().parseDocument(source, { logLevel: 'error', prettyErrors: false, ...options });
  const pastLimit = (problem: string, offset = 0): ParsedYaml => ({
    tree,
    error: { offset, problem, pastLimit: true },
  });
  if (isTooLong) return pastLimit('It has over 250,000 characters');
  const overflow = tree.errors.find(({ code }) => code === 'RESOURCE_EXHAUSTION');
  if (overflow) return pastLimit(`It is ${TOO_DEEP}`, overflow.pos[0]);
  const [first] = tree.errors;
  if (first) return { tree, error: { offset: first.pos[0], problem: first.message } };
  try {
    const value: unknown = tree.toJS({ maxAliasCount: MAX_ALIASES });
    return isTooDeep(value)
      ? pastLimit(`It is ${TOO_DEEP}, or an alias holds itself`)
      : { tree, value };
  } catch (error) {
    if (isStackOverflow(error)) return pastLimit(`It is ${TOO_DEEP}`);
    const [problem = ''] = messageOf(error).split('\n');
    return problem.startsWith('Excessive alias')
      ? pastLimit(`Its aliases repeat a value more than ${MAX_ALIASES} times`)
      : { tree, error: { offset: 0, problem } };
  }
}
