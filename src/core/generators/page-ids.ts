import { unique } from '../collections.ts';
import { githubSlug } from '../markdown/anchors.ts';
import type { Document } from '../markdown/document.ts';
import { parseMarkdown, plainText } from '../markdown/parse.ts';
import type { IdRules } from './generator.ts';
import { withoutCode } from './page-syntax.ts';

/** After a title: attributes in braces, or an id in brackets. */
const ATTRIBUTES = /(\{(?: ?[:#.]|\/\*|[^{}=]{0,100}=)[^{}]{0,200}\}|\[#[^\s\]]{1,200}\])$/;
const OWN_ID = /[{[\s:]#[^\s{}]|\bid=/;
const ANY_HEADING = /^[ \t>]{0,40}(?:[-*+] |\d+\. )?(#{1,6})[ \t]{0,8}(?=[^\s#])(.*)/gm;

/**
 * The id of each heading, in order, once for each way that the rules make slugs. A heading with an
 * id of its own has that one alone.
 */
export function headingIds(titles: readonly string[], rules: IdRules): string[][] {
  return (rules.slugs.length ? rules.slugs : [githubSlug]).map((slugOf) => {
    const seen = new Map<string, number>();
    return titles.map((title) => {
      const attributes = !rules.keepsAttributes && ATTRIBUTES.exec(title.trimEnd());
      if (attributes && OWN_ID.test(attributes[0]))
        return /(?:#|id=["']?)([^\s{}\]"'*]+)/.exec(attributes[0])?.[1] ?? '';
      const slug = slugOf(attributes ? title.slice(0, attributes.index).trimEnd() : title);
      // Python-Markdown numbers an empty slug from its first use.
      const count = seen.get(slug) ?? (slug === '' && rules.repeatMark ? 1 : 0);
      seen.set(slug, count + 1);
      return count ? `${slug}${rules.repeatMark ?? '-'}${count}` : slug;
    });
  });
}

/** What the titles become where a generator turns `:tada:` into a picture, or `--` into a dash. */
export function typesetTitles(titles: readonly string[]): string[][] {
  const changes: ((title: string) => string)[] = [
    (title) => title.trim(),
    (title) => title.replace(/:[\w+-]+:(\{[^{}]*\})?/g, ''),
    (title) => title.replace(/:[\w+-]+:(\{[^{}]*\})?/g, '').trim(),
    (title) => title.replace(/---?/g, '–').replaceAll('...', '…').replaceAll("'", '’'),
  ];
  return changes.map((change) => titles.map(change));
}

/**
 * The titles of whatever looks like a heading. Generators find headings that CommonMark does not:
 * indented in an admonition or a component, or with no space after the `#`. Some count the text of
 * an image, or the name of an entity, too.
 */
export function looseTitles(page: Document): string[] {
  const lines = [...withoutCode(page).matchAll(ANY_HEADING)].map(({ 0: line, index }) =>
    page.text.slice(index, index + line.length).replace(/^[^#]*#+/, '# '),
  );
  return lines.map((line) =>
    plainText(parseMarkdown(line.replaceAll('![', '[').replace(/&(\w+);/g, ' $1 '))),
  );
}

/** Two ids with the same letters and digits differ only in how punctuation was slugged. */
export function lettersOf(id: string): string {
  return id
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Whether `id` is among `ids`, some of which may start or end with `*`. */
export function matchesId(ids: readonly string[], id: string, rules: IdRules): boolean {
  if (ids.includes(id)) return true;
  const patterns = unique(ids).filter((each) => each.length > 1 && each.includes('*'));
  if (patterns.some((each) => id.startsWith(each.slice(0, -1)) || id.endsWith(each.slice(1))))
    return true;
  if (rules.slugs.length > 0) return false;
  // With no known slugs, the letters decide. Repeats are numbered from 1 or from 2.
  const wanted = [lettersOf(id), lettersOf(id.replace(/[-_]\d+$/, ''))].filter(Boolean);
  return ids.some((each) => wanted.includes(lettersOf(each)));
}
