import type { Node } from 'web-tree-sitter';
import { unique } from '../../../core/collections.ts';
import { plural, shorten } from '../../../core/wording.ts';
import { declarationOf, firstLine, stringIn } from './declaration.ts';
import { ATTRIBUTES, BODIES, COMMENTS, INNER_LISTS } from './node-types.ts';
import {
  lengthOf,
  MAX_NAME,
  MAX_SUMMARY,
  type NodeKind,
  type OutlineNode,
  type Range,
} from './outline-node.ts';
import { codeOnOneLine, summarizeComment } from './summary.ts';

/** Variables and loose statements are parts of a module, but mere blocks of anything else. */
type Scope = 'module' | 'class' | 'local';

/** Generated code nests deeper than the stack does. */
const MAX_NESTING = 60;
/** A statement or a variable of up to this many lines is listed together with its neighbours. */
const SHORT = 4;

export function rangeOf({ startPosition, endPosition }: Node): Range {
  // Some nodes take in their line end.
  const overshoots = endPosition.column === 0 && endPosition.row > startPosition.row;
  return { start: startPosition.row + 1, end: endPosition.row + (overshoots ? 0 : 1) };
}

/** The parts that a list of statements makes. */
export function partsOf(
  nodes: readonly Node[],
  scope: Scope = 'module',
  nesting = 0,
): OutlineNode[] {
  const runs: OutlineNode[][] = [];
  for (const { node, above } of withComments(nodes)) {
    const part = partOf(node, above, scope, nesting);
    const run = runs.at(-1);
    const last = run?.at(-1);
    // A line has one owner, or a minified file's map would be longer than the file.
    if (last && part.end <= last.end) continue;
    if (last && belongTogether(last, part)) run?.push(part);
    else runs.push([part]);
  }
  return runs.map(joined);
}

/** Gives each node the comments and attributes right above it. Other comments stand for themselves. */
function* withComments(nodes: readonly Node[]): Generator<{ node: Node; above: Node[] }> {
  let above: Node[] = [];
  let taken = 0;
  for (const node of nodes) {
    const { start, end } = rangeOf(node);
    const last = above.at(-1);
    if (last && COMMENTS.has(last.type) && start > rangeOf(last).end + 1) {
      yield { node: last, above };
      above = [];
    }
    if (!COMMENTS.has(node.type) && !ATTRIBUTES.has(node.type)) {
      yield { node, above };
      [above, taken] = [[], end];
    } else if (end > taken) above.push(node);
  }
  const last = above.at(-1);
  if (last) yield { node: last, above };
}

function partOf(node: Node, above: readonly Node[], scope: Scope, nesting: number): OutlineNode {
  const range = { start: rangeOf(above[0] ?? node).start, end: rangeOf(node).end };
  const comments = above.filter(({ type }) => COMMENTS.has(type));
  const comment = summarizeComment(comments.map(({ text }) => text.trimEnd()).join('\n'));
  const declared = declarationOf(node);
  const kind = kindIn(scope, declared?.kind, lengthOf(rangeOf(node)));
  const inner = kind === 'module' || kind === 'class' ? kind : 'local';
  const children = partsWithin(node, inner, nesting);
  if (declared && kind !== 'block')
    return { ...range, kind, name: declared.name, summary: comment || declared.summary, children };
  const docstring = stringIn(node);
  const isProse = docstring !== '' || COMMENTS.has(node.type);
  const name = isProse ? 'Comment' : codeOnOneLine(firstLine(node), MAX_NAME);
  return { ...range, kind, name, summary: docstring || comment, children };
}

function kindIn(scope: Scope, kind: NodeKind | undefined, lines: number): NodeKind {
  if (scope === 'module') return kind ?? 'statements';
  const isListed = kind === 'function' || kind === 'class';
  return isListed && (scope === 'class' || lines > 1) ? kind : 'block';
}

function partsWithin(node: Node, scope: Scope, nesting: number): OutlineNode[] {
  if (nesting > MAX_NESTING || lengthOf(rangeOf(node)) === 1) return [];
  return node.namedChildren.flatMap((child) =>
    BODIES.has(child.type)
      ? partsOf(membersOf(child), child.type.endsWith('_type') ? 'class' : scope, nesting + 1)
      : partsWithin(child, scope, nesting + 1),
  );
}

function membersOf(body: Node): Node[] {
  const members = body.namedChildren.flatMap((child) =>
    INNER_LISTS.has(child.type) ? child.namedChildren : [child],
  );
  // Python's grammar leaves the comments above a body's first statement outside the body.
  for (let before = body.previousSibling; before?.type === 'comment'; ) {
    if (before.startPosition.row === before.previousSibling?.endPosition.row) break;
    members.unshift(before);
    before = before.previousSibling;
  }
  return members;
}

function belongTogether(a: OutlineNode, b: OutlineNode): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === 'imports') return true;
  if (lengthOf(a) > SHORT || lengthOf(b) > SHORT) return false;
  if (a.kind === 'variable' || a.kind === 'statements') return true;
  return a.kind === 'block' && b.start <= a.end + 1;
}

function joined(run: OutlineNode[]): OutlineNode {
  const [first, last] = [run[0], run.at(-1)] as [OutlineNode, OutlineNode];
  const whole = { ...first, end: last.end, children: run.flatMap(({ children }) => children) };
  const names = shorten(unique(run.flatMap(({ name }) => name || [])).join(', '), MAX_SUMMARY);
  if (first.kind === 'imports') return { ...whole, name: 'Imports', summary: names };
  if (first.kind !== 'variable' || run.length === 1) return whole;
  return { ...whole, name: plural(run.length, 'variable'), summary: names };
}
