import { isMap, isNode, isScalar, type Node, parseDocument, visit } from 'yaml';
import { messageOf } from '../../core/errors.ts';
import type { Document } from '../../core/markdown/document.ts';

export type KeyPath = readonly (string | number)[];

export interface Span {
  start: number;
  end: number;
}

/** A YAML file that knows where each of its values stands. */
export interface YamlSource {
  document: Document;
  /** Numbers come as they were written, so that version 2.30 does not turn into 2.3. */
  value: unknown;
  error?: { offset: number; problem: string };
  nodeAt(keys: KeyPath): Node | undefined;
  /** The value without its quotes, or else its nearest parent that exists. */
  spanOf(keys: KeyPath): Span;
  spanOfKey(keys: KeyPath): Span;
}

export function readYaml(document: Document): YamlSource {
  // A pretty error would quote the line, which may hold a secret.
  const yaml = parseDocument(document.text, { merge: true, prettyErrors: false });
  visit(yaml, {
    Scalar(_, node) {
      if (typeof node.value === 'number') node.value = node.source;
    },
  });
  const nodeAt = (keys: KeyPath): Node | undefined => {
    const node = yaml.getIn(keys, true);
    return isNode(node) ? node : undefined;
  };
  const spanOf = (keys: KeyPath): Span => {
    const node = nodeAt(keys);
    return node || keys.length === 0 ? spanOfNode(node) : spanOf(keys.slice(0, -1));
  };
  const spanOfKey = (keys: KeyPath): Span => {
    const parent = nodeAt(keys.slice(0, -1));
    const names = isMap(parent) ? parent.items.map(({ key }) => key).filter(isScalar) : [];
    const key = names.find(({ value }) => value === keys.at(-1));
    return key ? spanOfNode(key) : spanOf(keys);
  };

  const source = { document, value: undefined, nodeAt, spanOf, spanOfKey };
  const [first] = yaml.errors;
  if (first) return { ...source, error: { offset: first.pos[0], problem: first.message } };
  try {
    // The round trip refuses an alias that holds itself, and unshares the others.
    return { ...source, value: JSON.parse(JSON.stringify(yaml.toJS())) };
  } catch (error) {
    return { ...source, error: { offset: 0, problem: messageOf(error).split('\n')[0] ?? '' } };
  }
}

function spanOfNode(node: Node | undefined): Span {
  const [start = 0, end = 0] = node?.range ?? [];
  const quote = isScalar(node) && node.type?.startsWith('QUOTE');
  return quote ? { start: start + 1, end: end - 1 } : { start, end };
}
