import type { Code, Table } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { walk } from '../../../core/markdown/parse.ts';

export interface Blocks {
  tables: Table[];
  /** Every code block, Mermaid or not. */
  fences: Code[];
}

export function tablesAndFencesIn({ tree }: Document): Blocks {
  const blocks: Blocks = { tables: [], fences: [] };
  walk(tree, (node) => {
    if (node.type === 'table') blocks.tables.push(node);
    if (node.type === 'code') blocks.fences.push(node);
  });
  return blocks;
}

export function isMermaid({ lang }: Code): boolean {
  return lang?.toLowerCase() === 'mermaid';
}
