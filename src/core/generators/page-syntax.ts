import { githubSlug } from '../markdown/anchors.ts';
import type { Document } from '../markdown/document.ts';
import { endOf, startOf, walk } from '../markdown/parse.ts';
import { captures } from '../matches.ts';
import { sharedBy } from '../memo.ts';
import { folderOf, isMarkdown, joinPath } from '../paths.ts';
import type { Include } from './generator.ts';

// Syntax that several generators add to Markdown.

/** `{#id}`, `{: .wide #id }` and `{ id="id" }`, after or beside what they name. */
const ATTRIBUTE_ID = /\{:?(?:[^{}\n]{0,100}?\s)?(?:#|id=["']?)([^\s{}"']{1,200})[^{}\n]{0,200}\}/g;
/** At the end of a heading, `#id` in an MDX comment, in an HTML comment or in brackets. */
const HEADING_ID = /(?:\{\/\*|<!--|\[)\s*#([^\s*\]]+)\s*(?:\*\/\}|-->|\])[ \t]*\r?$/gm;
const TERM = /^(.+)(?=(?:\r?\n){1,2} {0,3}: )/gm;
const COMMENT_INCLUDE = /<!--\s*(?:include|import|embed)\W+?([\w.][\w./-]*\.mdx?)\b/gi;
const IMPORT = /^import\s([^;'"]{1,500}?)\sfrom\s+["']([^"'\n]+)["']/gm;
/** With nothing inside it and a line of its own, a component makes content rather than wraps it. */
const LONE_COMPONENT =
  /^[ \t]*<([A-Z][\w.]*|[a-z]+-[a-z-]+)\b[^<]{0,2000}?(?:\/>|>\s{0,20}<\/\1>)[ \t]*\r?$/gm;
const DRAWS_NO_HEADING = /image|img|icon|badge|card|video|youtube|button|figure/i;

/** The page's text with its code struck out, so that a sample of some syntax is not read as a use. */
export const withoutCode = sharedBy((page: Document): string => {
  const { text } = page;
  let kept = '';
  walk(page.peekTree(), (node) => {
    const start = startOf(node);
    // Generators nest content by indenting it, so only a fence is surely code.
    const isFence =
      node.type === 'code' && /^\s*(```|~~~)(?!\{)/.test(text.slice(start, start + 9));
    if (!isFence && node.type !== 'inlineCode') return;
    kept += text.slice(kept.length, start) + text.slice(start, endOf(node)).replace(/./g, '~');
  });
  return kept + text.slice(kept.length);
});

export function attributeIds(page: Document): string[] {
  const text = withoutCode(page);
  return [...captures(text, ATTRIBUTE_ID), ...captures(text, HEADING_ID)];
}

/** The ids of the terms of definition lists. A term that repeats a heading is numbered. */
export function termIds({ text }: Document): string[] {
  return captures(text, TERM)
    .map((term) => githubSlug(term.trim()))
    .flatMap((id) => [id, `${id}-1`, `${id}-2`]);
}

/** An include for each match. `filesOf` is given its first group, and gives no files for a macro. */
export function includesBy(
  text: string,
  pattern: RegExp,
  filesOf: (written: string) => (string | undefined)[] = () => [],
): Include[] {
  return [...text.matchAll(pattern)].map(([, written = '']) => ({
    files: filesOf(written).filter((file) => file !== undefined),
  }));
}

/** `<!-- include: file.md -->`, as projects' own hooks have it. */
export function commentIncludes(page: Document): Include[] {
  return includesBy(page.text, COMMENT_INCLUDE, (path) => [
    besidePage(page, path),
    joinPath('', path),
  ]);
}

export function besidePage({ path }: Document, relative: string): string | undefined {
  return joinPath(folderOf(path), relative);
}

/**
 * The components of an MDX or Vue page that bring content: Markdown that it imports, and macros.
 * `roots` maps the start of an import, such as `@site/`, to its folder. With `hasGlobals`, a site can
 * register its own components for every page.
 */
export function componentIncludes(
  page: Document,
  roots: Record<string, string> = {},
  hasGlobals = true,
): Include[] {
  const text = withoutCode(page);
  const imports = [...text.matchAll(IMPORT)].map(([, names = '', from = '']) => {
    const [start, folder = ''] = Object.entries(roots).find(([key]) => from.startsWith(key)) ?? [];
    const file = start ? joinPath(folder, from.slice(start.length)) : besidePage(page, from);
    const isPackage = !start && /^(@theme|@docusaurus|@astrojs|\w[\w-]*$)/.test(from);
    return { names: names.split(/\W+/), isPackage, file: isMarkdown(from) ? file : undefined };
  });
  return captures(text, LONE_COMPONENT).flatMap((name) => {
    const imported = imports.find(({ names }) => names.includes(name));
    if (imported?.file) return { files: [imported.file] };
    // What a theme or the generator supplies is a widget, with no headings.
    const isOwn = imported ? !imported.isPackage : hasGlobals;
    return isOwn && !DRAWS_NO_HEADING.test(name) ? { files: [], component: name } : [];
  });
}
