import { isGeneratorConfig } from '../../core/generators/sites.ts';
import type { Document } from '../../core/markdown/document.ts';
import { folderOf, isMarkdown, nameOf } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';

/** What stands in a page to give it, or a part of it, an address. */
const ADDRESSES =
  /^(?:#+ |\W*(?:slug|id|url|permalink)\b|[ \t]*- +["']?\/|\W*(?:aliases|redirect_from)\b).*|\{:? ?#[^}\n]+|^\(.+\)=/gm;
const LAST_WORD = /[\p{L}\p{N}]{2,}(?=(\.html)?[^\p{L}\p{N}]*$)/u;

/**
 * On a docs site, a link need not have its target's file name: front matter sets routes, and an
 * included file lends its headings to another. These are the words that such a link must have.
 */
export async function siteTermsFor({ before, after, paths }: Change): Promise<string[]> {
  const pages = paths.filter((path) => isMarkdown(path) && before.isFile(path));
  if (pages.length === 0 || !after.paths.some(isGeneratorConfig)) return [];
  const [old, current] = await Promise.all([before.documents(pages), after.documents(pages)]);
  return old.flatMap((was) => {
    const now = current.find(({ path }) => path === was.path);
    const kept = new Set(now && addressesIn(now));
    const lost = addressesIn(was).filter(
      (line) => !kept.has(line) && (now || !line.startsWith('#')),
    );
    const stem = nameOf(was.path).replace(/\.\w+$/, '');
    const hasMoved = !now || now.head !== was.head;
    const name = /^(_?index|readme)$/i.test(stem) ? nameOf(folderOf(was.path)) : stem;
    const words = [...lost.flatMap((line) => line.split(',')), ...(hasMoved ? [name] : [])].flatMap(
      (text) => LAST_WORD.exec(text)?.[0] ?? [],
    );
    return [...words, ...words.map((word) => word.toLowerCase())];
  });
}

function addressesIn({ text }: Document): string[] {
  return text.match(ADDRESSES) ?? [];
}
