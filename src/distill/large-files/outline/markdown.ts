import type { Nodes } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { headingsOf, nestSections, type Section } from '../../../core/markdown/outline.ts';
import { endOf, plainText, startOf, walk } from '../../../core/markdown/parse.ts';
import { shorten } from '../../../core/wording.ts';
import { MAX_NAME, type Outline, type OutlineNode, type Range } from './outline-node.ts';
import { summarizeProse } from './summary.ts';

const CLOSED_FENCE = /^\s*(`{3,}|~{3,})[\s\S]*[\r\n][ \t>]*\1[`~]*\s*$/;

export function outlineMarkdown(document: Document): Outline {
  const { tree, text, lineCount, bodyStart } = document;
  const lineAt = (offset: number): number => document.positionAt(offset).line;
  const rangeOf = (node: Nodes): Range => ({
    start: lineAt(startOf(node)),
    end: lineAt(endOf(node) - 1),
  });
  const blockOf = (node: Nodes): OutlineNode => ({
    ...rangeOf(node),
    kind: 'block',
    name: node.type === 'code' ? `${node.lang ?? ''} code`.trim() : nodeTypeInWords(node),
    summary: summarizeProse(
      node.type === 'code' ? (node.value.split('\n', 1)[0] ?? '') : lead(node),
    ),
    children: node.type === 'list' ? node.children.map(blockOf) : [],
  });

  // Sections are visited in the order of the text, so each takes its blocks from the front.
  const pending = tree.children.filter(({ type }) => type !== 'heading').reverse();
  const take = (until: number): { blocks: OutlineNode[]; summary: string } => {
    const nodes: Nodes[] = [];
    for (let next = pending.at(-1); next && rangeOf(next).start <= until; next = pending.at(-1))
      nodes.push(pending.pop() ?? next);
    const prose = [...nodes.filter(({ type }) => type === 'paragraph'), ...nodes].map(lead);
    return { blocks: nodes.map(blockOf), summary: summarizeProse(prose.find(Boolean) ?? '') };
  };
  const partOf = ({ title, line, endLine, children }: Section): OutlineNode => {
    const { blocks, summary } = take(children[0] ? children[0].line - 1 : endLine);
    const name = shorten(title, MAX_NAME) || 'Untitled';
    const parts = [...blocks, ...children.map(partOf)];
    return { start: line, end: endLine, kind: 'section', name, summary, children: parts };
  };

  const sections = nestSections(headingsOf(document), lineCount);
  const parts: OutlineNode[] = [];
  if (bodyStart > 0) {
    const summary = Object.keys(document.frontMatter.data).join(', ');
    const range = { start: 1, end: lineAt(bodyStart - 1) };
    parts.push({ ...range, kind: 'section', name: 'Front matter', summary, children: [] });
  }
  const end = (sections[0]?.line ?? lineCount + 1) - 1;
  const { blocks, summary } = take(end);
  const start = blocks[0]?.start;
  if (start)
    parts.push({ start, end, kind: 'section', name: 'Opening', summary, children: blocks });

  const fences: Range[] = [];
  walk(tree, (node) => {
    if (node.type === 'code' && CLOSED_FENCE.test(text.slice(startOf(node), endOf(node))))
      fences.push(rangeOf(node));
  });
  return { language: 'markdown', parts: [...parts, ...sections.map(partOf)], fences };
}

/** `listItem` becomes "list item". */
function nodeTypeInWords({ type }: Nodes): string {
  return type.replace(/[A-Z]/g, ' $&').toLowerCase();
}

/** The text of the first paragraph in a node, or of a table's header. */
function lead(node: Nodes): string {
  if (node.type === 'paragraph') return plainText(node).trim();
  if (node.type === 'tableRow') return node.children.map(plainText).join(', ');
  return 'children' in node && node.children[0] ? lead(node.children[0]) : '';
}
