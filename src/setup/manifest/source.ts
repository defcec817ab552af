import { isMap, isNode, isScalar, type Node, visit } from 'yaml';
import type { Document } from '../../core/markdown/document.ts';
import { parseYaml } from '../../core/yaml.ts';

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
  const { tree: yaml, error } = parseYaml(document.text, { merge: true });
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
  if (error) return { ...source, error };
  visit(yaml, {
    Scalar(_, node) {
      if (typeof node.value === 'number') node.value = node.source;
    },
  });
  // The round trip unshares what aliases repeat.
  return { ...source, value: JSON.parse(JSON.stringify(yaml.toJS())) };
}

function spanOfNode(node: Node | undefined): Span {
  const [start = 0, end = 0] = node?.range ?? [];
  const quote = isScalar(node) && node.type?.startsWith('QUOTE');
  return quote ? { start: start + 1, end: end - 1 } : { start, end };
}
