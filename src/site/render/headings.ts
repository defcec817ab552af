import type { Element, Root as HastRoot } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { Root } from 'mdast';
import { CUSTOM_ID, headingSlugger, targetsOf } from '../../core/markdown/anchors.ts';
import { trailAfter } from '../../core/markdown/outline.ts';
import { walk } from '../../core/markdown/parse.ts';
import type { Heading } from '../model.ts';
import { eachElement } from './each-element.ts';

/** Gives headings the ids that GitHub would, and returns every id that a link may point to. */
export function identifyHeadings(tree: Root, text: string): string[] {
  const slugOf = headingSlugger();
  const [headings, explicit]: [string[], string[]] = [[], []];
  walk(tree, (node) => {
    const targets = targetsOf(node, text);
    for (const title of targets?.titles ?? []) headings.push(slugOf(title));
    for (const id of targets?.ids ?? []) explicit.push(id);
    if (node.type !== 'heading') return;
    const last = node.children.at(-1);
    const custom = last?.type === 'text' ? CUSTOM_ID.exec(last.value) : null;
    if (last?.type === 'text' && custom) last.value = last.value.slice(0, custom.index).trimEnd();
    node.data = { ...node.data, hProperties: { id: custom?.[1] ?? headings.at(-1) } };
  });
  return [...headings, ...explicit].map((id) => id.toLowerCase()).filter(Boolean);
}

/**
 * The page has its own title, so the body's headings start at level 2 and skip no level. Authors'
 * ids are lower-cased, which keeps them apart from the theme's capitalised ones.
 */
export function arrangeHeadings(tree: HastRoot, ids: readonly string[]): Heading[] {
  const outline: Heading[] = [];
  let trail: { depth: number }[] = [];
  const placed = new Set<string>();
  const first = tree.children.findIndex((node) => node.type === 'element');
  if ((tree.children[first] as Element | undefined)?.tagName === 'h1')
    tree.children.splice(first, 1);

  eachElement(tree, (node) => {
    const { properties } = node;
    const id = String(properties.id ?? properties.name ?? '').toLowerCase();
    properties.name = undefined;
    properties.id = id && !placed.has(id) ? id : undefined;
    placed.add(id);
    if (!/^h[1-6]$/.test(node.tagName)) return;
    const text = textOf(node).trim();
    if (!text) {
      node.tagName = 'p';
      return;
    }
    // A second `#` is a section like any `##`.
    trail = trailAfter(trail, { depth: Math.max(2, Number(node.tagName[1])) });
    const depth = Math.min(6, trail.length + 1);
    node.tagName = `h${depth}`;
    if (properties.id && depth <= 3) outline.push({ id, text, depth });
  });

  // Links to the dropped title, or to an element that was not kept, land at the top.
  for (const id of new Set(ids.filter((each) => !placed.has(each)))) {
    tree.children.unshift({ type: 'element', tagName: 'span', properties: { id }, children: [] });
  }
  return outline;
}
