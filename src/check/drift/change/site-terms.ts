import { isHostConfig } from '../../../core/generators/config/hosting.ts';
import { isGeneratorConfig, sitesIn } from '../../../core/generators/sites.ts';
import { folderOf, isMarkdown, nameOf, stemOf } from '../../../core/paths.ts';
import type { Change } from '../../../core/repo/change.ts';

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
  const terms = old.flatMap((was) => {
    const now = current.find(({ path }) => path === was.path);
    const kept = new Set(now && addressesIn(now.text));
    const lost = addressesIn(was.text).filter(
      (line) => !kept.has(line) && (now || !line.startsWith('#')),
    );
    const stem = stemOf(was.path);
    const hasMoved = !now || addressesIn(now.head).join() !== addressesIn(was.head).join();
    const name = /^(_?index|readme)$/i.test(stem) ? nameOf(folderOf(was.path)) : stem;
    const words = [...lost.flatMap((line) => line.split(',')), ...(hasMoved ? [name] : [])].flatMap(
      (text) => LAST_WORD.exec(text)?.[0] ?? [],
    );
    return [...words, ...words.map((word) => word.toLowerCase())];
  });
  return terms.length > 0 && (await sitesIn(after)).all.length > 0 ? terms : [];
}

/** Whether a change is to the settings of a docs site, on which any of its links may depend. */
export async function changesSiteConfig({ before, after, paths }: Change): Promise<boolean> {
  const configs = paths.filter((path) => isGeneratorConfig(path) || isHostConfig(path));
  if (configs.length === 0) return false;
  const sites = [...(await sitesIn(before)).all, ...(await sitesIn(after)).all];
  return sites.some(({ config }) => configs.includes(config) || configs.some(isHostConfig));
}

function addressesIn(text: string): string[] {
  return text.match(ADDRESSES) ?? [];
}
