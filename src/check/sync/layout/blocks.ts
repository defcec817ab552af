import type { Code, Table } from 'mdast';
import { endOf, startOf, walk } from '../../../core/markdown/parse.ts';
import type { DocPlan } from '../doc-plan.ts';

export interface Blocks {
  tables: Table[];
  /** Every code block, Mermaid or not. */
  fences: Code[];
  /** Where git has left a conflict marker. */
  conflict: number | undefined;
}

export function blocksOf({ document }: DocPlan): Blocks {
  const tables: Table[] = [];
  const fences: Code[] = [];
  walk(document.tree, (node) => {
    if (node.type === 'table') tables.push(node);
    if (node.type === 'code') fences.push(node);
    return node.type !== 'table' && node.type !== 'paragraph';
  });
  const isShown = (offset: number): boolean =>
    fences.some((fence) => offset >= startOf(fence) && offset < endOf(fence));
  const conflicts = [...document.text.matchAll(/^<{7} \S/gm)].map(({ index }) => index);
  return { tables, fences, conflict: conflicts.find((offset) => !isShown(offset)) };
}

export function isMermaid({ lang }: Code): boolean {
  return lang?.toLowerCase() === 'mermaid';
}
