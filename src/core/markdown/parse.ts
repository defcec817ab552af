import type { Nodes, Parents, Root } from 'mdast';
import { MAX_NESTING } from '../limits.ts';
import { oneLine } from '../prose/text.ts';
import { FEATURES, parserInput, satteri } from './parser.ts';

/** Gives standard mdast, and does not sanitize. */
export function parseMarkdown(text: string, mdx = false): Root {
  const tree = parse(parserInput(text), mdx);
  flattenBelow(tree, MAX_NESTING, text);
  return tree;
}

/** What lies deeper stays as the text that was written, so that no reader overflows its stack. */
function flattenBelow(node: Nodes, room: number, text: string): void {
  if (!('children' in node)) return;
  // These hold items, rows or cells, and no text.
  if (room > 0 || /^(list|table|tableRow)$/.test(node.type)) {
    for (const child of node.children)
      if (child.type !== 'text') flattenBelow(child, room - 1, text);
    return;
  }
  const [first, last] = [node.children[0], node.children.at(-1)];
  if (first?.position && last?.position) {
    const position = { start: first.position.start, end: last.position.end };
    const words = {
      type: 'text',
      value: text.slice(startOf(first), endOf(last)),
      position,
    } as const;
    const holdsBlocks = /^(blockquote|listItem|footnoteDefinition)$/.test(node.type);
    node.children = holdsBlocks ? [{ type: 'paragraph', children: [words], position }] : [words];
  }
}

function parse(text: string, mdx: boolean): Root {
  if (mdx) {
    try {
      return satteri().mdxToMdast(text, { features: FEATURES }) as Root;
    } catch {
      // MDX that does not compile still has links and headings worth reading.
    }
  }
  return satteri().markdownToMdast(text, { features: FEATURES }) as Root;
}

/** Visits nodes in document order, at any depth. Return false to skip a node's children. */
export function walk(root: Nodes, visit: (node: Nodes) => unknown): void {
  const pending: Nodes[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const { children = [] } = node as Partial<Parents>;
    for (let index = children.length - 1; index >= 0; index--) {
      pending.push(children[index] as Nodes);
    }
  }
}

export function startOf(node: Nodes): number {
  return node.position?.start.offset ?? 0;
}

export function endOf(node: Nodes): number {
  return node.position?.end.offset ?? 0;
}

/** What a reader sees: no markup, HTML tags or image text. */
export function plainText(root: Nodes): string {
  let text = '';
  walk(root, (node) => {
    if (node.type === 'text' || node.type === 'inlineCode') text += node.value;
    else if (node.type === 'break') text += ' ';
  });
  return text;
}

export function plainLineOf(root: Nodes): string {
  return oneLine(plainText(root));
}
