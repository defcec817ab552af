import GithubSlugger, { slug } from 'github-slugger';
import type { Nodes } from 'mdast';
import type { Document } from './document.ts';
import { attributesOf, isMarkup } from './links.ts';
import { plainText, walk } from './parse.ts';

export interface Anchors {
  /** GitHub's slug for each heading, in order. */
  headings: string[];
  /** From HTML `id` and `name`, and from `{#id}` after a heading. */
  explicit: string[];
}

export const CUSTOM_ID = /\{:? ?#([^\s{}]+)[^{}]*\}$/;
const HTML_HEADING = /<h[1-6]\b[^<>]*>([\s\S]{0,500}?)<\/h/gi;

/** What one node offers to link to: the titles of its headings, and the ids that its author gave. */
export function targetsOf(
  node: Nodes,
  text: string,
): { titles: string[]; ids: string[] } | undefined {
  if (node.type === 'heading') {
    const title = plainText(node);
    const custom = title.endsWith('}') && CUSTOM_ID.exec(title)?.[1];
    return { titles: [title], ids: custom ? [custom] : [] };
  }
  if (!isMarkup(node)) return undefined;
  const headings = node.type === 'html' ? node.value.matchAll(HTML_HEADING) : [];
  return {
    titles: [...headings].map(([, inner = '']) => inner.replace(/<[^<>]*>/g, '').trim()),
    ids: attributesOf(node, text).flatMap(({ name, value }) =>
      name === 'id' || name === 'name' ? [value] : [],
    ),
  };
}

export function githubSlug(title: string, keepsCase = false): string {
  return slug(title, keepsCase);
}

/** Returns a function that gives the slug of each title of one doc, in order. */
export function headingSlugger(): (title: string) => string {
  const slugger = new GithubSlugger();
  return (title) => slugger.slug(title);
}

export function anchorsOf(document: Document): Anchors {
  const anchors: Anchors = { headings: [], explicit: [] };
  const slugOf = headingSlugger();
  walk(document.peekTree(), (node) => {
    const targets = targetsOf(node, document.text);
    for (const title of targets?.titles ?? []) anchors.headings.push(slugOf(title));
    for (const id of targets?.ids ?? []) anchors.explicit.push(id);
  });
  return anchors;
}
