/** Lines from 1, both ends included. */
export interface Range {
  start: number;
  end: number;
}

/**
 * `class` is whatever holds methods, so also an interface, a trait or an `impl`. A `section` is told
 * by a heading or by indentation. A `block` is a detail of any other part.
 */
export type NodeKind =
  | 'imports'
  | 'module'
  | 'class'
  | 'function'
  | 'type'
  | 'variable'
  | 'statements'
  | 'section'
  | 'block';

/** Its range takes in the comments and decorators above it. */
export interface OutlineNode extends Range {
  kind: NodeKind;
  name: string;
  summary: string;
  children: OutlineNode[];
}

export interface Outline {
  language: string;
  parts: OutlineNode[];
  /** Every function without its comments, the nameless ones too. */
  functions?: Range[];
  fences?: Range[];
  /** The first line that the parser could not read. */
  syntaxError?: number;
}

export const MAX_NAME = 70;
export const MAX_SUMMARY = 120;

export function lengthOf({ start, end }: Range): number {
  return end - start + 1;
}

/** Every part, each before its children. */
export function flatten<Each extends { children: Each[] }>(parts: readonly Each[]): Each[] {
  return parts.flatMap((part) => [part, ...flatten(part.children)]);
}
