import GithubSlugger from 'github-slugger';
import type { Nodes, Root } from 'mdast';
import { attributesOf } from './links.ts';
import { plainText, walk } from './parse.ts';

export interface Anchors {
  /** GitHub's slug for each heading, in order. */
  headings: string[];
  /** From HTML `id` and `name`, and from `{#id}` after a heading. */
  explicit: string[];
}

export const CUSTOM_ID = /\{:? ?#([^\s{}]+)[^{}]*\}$/;

/** Gathers a document's anchors from its nodes, given in document order. */
export class AnchorCollector {
  readonly anchors: Anchors = { headings: [], explicit: [] };
  readonly #slugger = new GithubSlugger();
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  add(node: Nodes): void {
    const { headings, explicit } = this.anchors;
    if (node.type === 'heading') {
      const title = plainText(node);
      headings.push(this.#slugger.slug(title));
      const custom = CUSTOM_ID.exec(title)?.[1];
      if (custom) explicit.push(custom);
    } else if (node.type === 'html') {
      for (const [, inner = ''] of node.value.matchAll(/<h[1-6]\b[^<>]*>([\s\S]{0,500}?)<\/h/gi)) {
        headings.push(this.#slugger.slug(inner.replace(/<[^<>]*>/g, '').trim()));
      }
    }
    for (const { name, value } of attributesOf(node, this.#text)) {
      if (name === 'id' || name === 'name') explicit.push(value);
    }
  }
}

export function anchorsOf(tree: Root, text: string): Anchors {
  const collector = new AnchorCollector(text);
  walk(tree, (node) => collector.add(node));
  return collector.anchors;
}
