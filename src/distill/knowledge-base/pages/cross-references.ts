import { unique } from '../../../core/collections.ts';
import { encodePath, linkTarget, parseLocalUrl } from '../../../core/markdown/links.ts';
import { endOf, startOf, walk } from '../../../core/markdown/parse.ts';
import { escapeMarkdown } from '../../../core/markdown/write.ts';
import { sharedBy } from '../../../core/memo.ts';
import { folderOf, joinPath, relativePath, stemOf } from '../../../core/paths.ts';
import { nonEmptyStrings, withFields } from './editing.ts';
import type { KnowledgeBase, Page } from './knowledge-base.ts';

type Target = Pick<Page, 'path' | 'title'>;

/** A reference in a page's body, before it is known whether it leads anywhere. */
export interface Reference {
  style: 'markdown-link' | 'wikilink' | 'at-mention';
  start: number;
  end: number;
  target: string;
  heading?: string | undefined;
  label?: string | undefined;
}

export function markdownLink(from: string, { path, title }: Target, fragment = ''): string {
  return `[${escapeMarkdown(title)}](${encodePath(relativePath(folderOf(from), path))}${fragment})`;
}

/** Edits a page with a way to refer to others in the base's style, which may be in front matter. */
export function editWithLinks(
  base: KnowledgeBase,
  path: string,
  change: (text: string, link: (to: Target) => string) => string,
): void {
  const refs: string[] = [];
  const link = (to: Target): string => {
    const title = escapeMarkdown(to.title);
    switch (base.topology.style) {
      case 'markdown-link':
        return markdownLink(path, to);
      case 'at-mention':
        return `${title} (@${to.path})`;
      case 'yaml-ref':
        refs.push(to.path);
        return title;
      case 'wikilink': {
        const stem = stemOf(to.path);
        const isShared = [...base.pages.keys()].some(
          (each) => each !== to.path && stemOf(each) === stem,
        );
        // A wikilink has no escapes, so its label does without the characters that would need one.
        const label = to.title.replace(/[[\]|<>`*\\~\s]+/g, ' ').trim();
        return `[[${isShared ? to.path.replace(/\.md$/, '') : stem}${label === stem ? '' : `|${label}`}]]`;
      }
    }
  };
  base.edit(path, (before) => {
    const text = change(before, link);
    const known = [base.pages.get(path)?.fields.refs ?? []].flat();
    return refs.length ? withFields(text, { refs: unique([...known, ...refs]) }) : text;
  });
}

export const crossReferencesIn = sharedBy(({ document }: Page): Reference[] => {
  const references: Reference[] = [];
  const opaque: [number, number][] = [[0, document.bodyStart]];
  walk(document.tree, (node) => {
    if (!/^(link|code|inlineCode|html)$/.test(node.type)) return;
    const [start, end] = [startOf(node), endOf(node)];
    opaque.push([start, end]);
    const target = node.type === 'link' && parseLocalUrl(node.url)?.path;
    if (target) references.push({ style: 'markdown-link', start, end, target });
  });
  const written =
    /(?<!\\)!?\[\[([^[\]|#\n\\]+)(?:#([^[\]|\n\\]+))?(?:\\?\|([^[\]\n]+))?\]\]|(?<![\w\\])@([^\s@](?:(?!\[\[)[^@\n])*?\.(?:md|mdx|markdown))\b/g;
  for (const match of document.text.matchAll(written)) {
    const { 0: whole, 1: name, 2: heading, 3: label, 4: path = '', index: start } = match;
    if (opaque.some(([from, to]) => start >= from && start < to)) continue;
    const style = name ? 'wikilink' : 'at-mention';
    const target = name?.trim() ?? path;
    references.push({ style, start, end: start + whole.length, target, heading, label });
  }
  return references;
});

export function resolve(
  pages: ReadonlyMap<string, Page>,
  from: string,
  { style, target }: Pick<Reference, 'style' | 'target'>,
): Page | undefined {
  const beside = pages.get(linkTarget(from, target) ?? '');
  if (style === 'markdown-link') return beside;
  if (style === 'at-mention') return pages.get(joinPath('', target) ?? '') ?? beside;
  const name = target.replace(/\.md$/i, '').toLowerCase();
  const all = [...pages.values()];
  return (
    all.find(({ path }) => `/${path.toLowerCase()}`.endsWith(`/${name}.md`)) ??
    all.find(({ title, aliases }) =>
      [title, ...aliases].some((each) => each.toLowerCase() === name),
    )
  );
}

/** The pages that `refs` in the front matter names. */
export function refsOf(pages: ReadonlyMap<string, Page>, { path, fields }: Page): Page[] {
  return nonEmptyStrings(fields.refs).flatMap(
    (target) => resolve(pages, path, { style: 'at-mention', target }) ?? [],
  );
}

/** The pages that this one refers to, in any style. */
export function linkedFrom(pages: ReadonlyMap<string, Page>, page: Page): Page[] {
  const inBody = crossReferencesIn(page).flatMap((each) => resolve(pages, page.path, each) ?? []);
  return unique([...inBody, ...refsOf(pages, page)]);
}
