import type { Node, ParseError } from 'jsonc-parser';
import { lazyRequire } from './lazy-require.ts';
import { isStackOverflow, isTooDeep, TOO_DEEP } from './limits.ts';

const jsonc = lazyRequire<typeof import('jsonc-parser')>('jsonc-parser');

export interface ParsedJson {
  /** As much as could be read. */
  value: unknown;
  error?: { offset: number; problem: string };
}

/** Reads JSON as people write it by hand: comments and trailing commas are allowed. */
export function parseJson(text: string): ParsedJson {
  try {
    const parsed = parseLeniently(text);
    if (!isTooDeep(parsed.value)) return parsed;
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  return { value: undefined, error: { offset: 0, problem: TOO_DEEP } };
}

function parseLeniently(text: string): ParsedJson {
  try {
    return { value: JSON.parse(text) };
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = jsonc().parse(text, errors, { allowTrailingComma: true });
    const [first] = errors;
    if (!first) return { value };
    const code = jsonc().printParseErrorCode(first.error);
    const problem = code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
    return { value, error: { offset: first.offset, problem } };
  }
}

/** A file with many findings is asked about many times in a row. */
let last: { text: string; tree: Node | undefined } | undefined;

/** Where the value at `keys` stands, or else its nearest parent that exists. */
export function offsetInJson(text: string, keys: readonly (string | number)[]): number {
  if (last?.text !== text)
    last = { text, tree: jsonc().parseTree(text, [], { allowTrailingComma: true }) };
  const { tree } = last;
  for (let depth = keys.length; tree && depth > 0; depth--) {
    const node = jsonc().findNodeAtLocation(tree, keys.slice(0, depth));
    if (node) return node.offset;
  }
  return 0;
}
