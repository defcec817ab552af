import type { Node } from 'web-tree-sitter';
import { piecesOf } from './indentation.ts';
import { ATTRIBUTES, COMMENTS, FUNCTIONS } from './node-types.ts';
import type { Outline, OutlineNode, Range } from './outline-node.ts';
import { parserFor } from './parser.ts';
import { type Code, recover } from './recover.ts';
import { partsOf, rangeOf } from './syntax.ts';

interface Read {
  parts: OutlineNode[];
  functions: Range[];
  syntaxError: number | undefined;
  isWhole: boolean;
}

/** Each costs a parse of all that is left. After these, every piece is parsed by itself. */
const MAX_FRESH_STARTS = 20;

/**
 * One lost brace can hide all that follows it from a parser. So the indentation says where a damaged
 * declaration ends, and the parser starts afresh below it.
 */
export async function outlineCode(grammar: string, lines: readonly string[]): Promise<Outline> {
  const code = { grammar, lines, parse: await parserFor(grammar) };
  const reads: Read[] = [];
  const parts: OutlineNode[][] = [];
  for (let start = 1; start <= lines.length; ) {
    const read = readUntilDamage(code, start);
    reads.push(read);
    parts.push(read.parts);
    if (read.isWhole) break;
    const rest = { start: (read.parts.at(-1)?.end ?? start - 1) + 1, end: lines.length };
    start = lines.length + 1;
    for (const piece of piecesOf(lines, rest)) {
      const recovered = recover(code, piece, false);
      parts.push(recovered.parts);
      if (recovered.isSound || reads.length > MAX_FRESH_STARTS) continue;
      start = piece.end + 1;
      break;
    }
  }
  return {
    language: grammar === 'tsx' ? 'typescript' : grammar,
    syntaxError: reads[0]?.syntaxError,
    parts: parts.flat(),
    functions: reads.flatMap(({ functions }) => functions),
  };
}

function readUntilDamage({ lines, parse }: Code, start: number): Read {
  return parse(`${'\n'.repeat(start - 1)}${lines.slice(start - 1).join('\n')}\n`, (root) => {
    const nodes = root.isError ? [root] : root.namedChildren;
    const damaged = nodes.find(isMisread);
    const isAbove = (node: Node): boolean =>
      !COMMENTS.has(node.type) &&
      !ATTRIBUTES.has(node.type) &&
      rangeOf(node).end < rangeOf(damaged ?? node).start;
    const sound = damaged ? nodes.slice(0, nodes.findLastIndex(isAbove) + 1) : nodes;
    const [fault] = faultsIn(root);
    return {
      parts: partsOf(sound),
      functions: root.descendantsOfType(FUNCTIONS).map(rangeOf),
      syntaxError: fault && Math.min(rangeOf(fault).start, lines.length),
      isWhole: !damaged,
    };
  });
}

function faultsIn(root: Node): Node[] {
  const faults: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.isError || node.isMissing) faults.push(node);
    else for (const child of node.children.toReversed()) if (child.hasError) pending.push(child);
  }
  return faults;
}

/** A slip within one line, or syntax newer than the grammar, leaves the structure as it is. */
function isMisread(node: Node): boolean {
  return (
    node.hasError &&
    faultsIn(node).some((fault) => /[{}\n]/.test(fault.isMissing ? fault.type : fault.text))
  );
}
