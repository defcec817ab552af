import { type CustomRecord, close, createIndex } from 'pagefind';
import type { Entry } from '../catalog/types.ts';
import { SkilldocsError } from '../core/errors.ts';
import type { Document } from '../core/markdown/document.ts';
import { walk } from '../core/markdown/parse.ts';
import { routeOf } from './address.ts';
import type { Card } from './model.ts';
import type { Groupings } from './pages/groupings.ts';
import type { Publication } from './publication.ts';
import { splitUnspacedText } from './theme/scripts/unspaced-text.ts';

const BATCH = 200;

export function entryRecord(
  { card }: Publication,
  groupings: Groupings,
  entry: Entry,
): CustomRecord {
  const labels = (name: keyof Groupings): string[] =>
    groupings[name].linksOf(entry).map(({ label }) => label);
  const words = [entry.name, ...entry.tags, entry.description, ...entry.triggers];
  return searchRecord(routeOf(entry), card(entry), entry.document, words, {
    category: labels('category'),
    tag: labels('tag'),
    plugin: labels('plugin'),
    platform: entry.platforms,
  });
}

export function searchRecord(
  route: string,
  { kind, name, description, origin = '' }: Card,
  document: Document,
  keywords: readonly string[] = [name],
  filters: CustomRecord['filters'] = {},
): CustomRecord {
  const words = [...keywords];
  // Code blocks are left out: they double the index and rarely say what a skill is for.
  walk(document.tree, (node) => {
    if (node.type === 'text' || node.type === 'inlineCode') words.push(node.value);
  });
  return {
    url: `/${route}`,
    language: 'en',
    content: splitUnspacedText(words.join(' ')),
    meta: { title: splitUnspacedText(name), name, description, kind, origin },
    filters: { kind: [kind], ...filters },
  };
}

/** Pagefind's files by route, without its ready-made interfaces: the theme has its own. */
export async function searchIndex(
  records: readonly CustomRecord[],
): Promise<Map<string, Uint8Array>> {
  if (records.length === 0) return new Map();
  try {
    const { index } = succeeded(await createIndex({ writePlayground: false }));
    if (!index) throw new SkilldocsError('Pagefind could not start.');
    for (let start = 0; start < records.length; start += BATCH) {
      const added = records.slice(start, start + BATCH).map((each) => index.addCustomRecord(each));
      (await Promise.all(added)).forEach(succeeded);
    }
    const { files } = succeeded(await index.getFiles());
    const needed = files.filter(({ path }) => !/-(ui|highlight)\./.test(path));
    return new Map(
      needed.map(({ path, content }) => [`pagefind/${path.replaceAll('\\', '/')}`, content]),
    );
  } finally {
    await close();
  }
}

function succeeded<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length === 0) return response;
  throw new SkilldocsError(`Pagefind could not index the site: ${response.errors.join('; ')}`);
}
