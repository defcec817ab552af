import type { Code, InlineCode, Table } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { walk } from '../../../core/markdown/parse.ts';

export interface Blocks {
  tables: Table[];
  /** Every code block, Mermaid or not. */
  fences: Code[];
  /** Code blocks and code spans. */
  code: (Code | InlineCode)[];
}

export function tablesAndFencesIn({ tree }: Document): Blocks {
  const tables: Table[] = [];
  const code: Blocks['code'] = [];
  walk(tree, (node) => {
    if (node.type === 'table') tables.push(node);
    if (node.type === 'code' || node.type === 'inlineCode') code.push(node);
  });
  return { tables, code, fences: code.filter((node) => node.type === 'code') };
}

export function isMermaid({ lang }: Code): boolean {
  return lang?.toLowerCase() === 'mermaid';
}
