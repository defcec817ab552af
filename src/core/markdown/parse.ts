import type { Nodes, Root } from 'mdast';
import { lazyRequire } from '../lazy-require.ts';

// The only module that knows the parser. It gives standard mdast, and does not sanitize.

const satteri = lazyRequire<typeof import('satteri')>('satteri');
const OPTIONS = { features: { gfm: true, frontmatter: false } };

export function parseMarkdown(text: string, mdx = false): Root {
  if (mdx) {
    try {
      return satteri().mdxToMdast(text, OPTIONS) as Root;
    } catch {
      // MDX that does not compile still has links and headings worth reading.
    }
  }
  return satteri().markdownToMdast(text, OPTIONS) as Root;
}

/** Visits nodes in document order, at any depth. Return false to skip a node's children. */
export function walk(root: Nodes, visit: (node: Nodes) => unknown): void {
  const pending: Nodes[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || !('children' in node)) continue;
    const { children } = node;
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
