import { type CustomRecord, close, createIndex } from 'pagefind';
import type { Entry } from '../catalog/types.ts';
import { SkilldocsError } from '../core/errors.ts';
import { walk } from '../core/markdown/parse.ts';
import { routeOf } from './address.ts';
import type { Groupings } from './pages/groupings.ts';
import type { Publication } from './publication.ts';
import { splitUnspacedText } from './theme/scripts/unspaced-text.ts';

const BATCH = 200;

export function searchRecord(
  { card }: Publication,
  groupings: Groupings,
  entry: Entry,
): CustomRecord {
  const { kind, name, description, origin = '' } = card(entry);
  const words = [entry.description, ...entry.triggers];
  // Code blocks are left out: they double the index and rarely say what a skill is for.
  walk(entry.document.tree, (node) => {
    if (node.type === 'text' || node.type === 'inlineCode') words.push(node.value);
  });
  const labels = (name: keyof Groupings): string[] =>
    groupings[name].linksOf(entry).map(({ label }) => label);
  return {
    url: `/${routeOf(entry)}`,
    language: 'en',
    content: splitUnspacedText([entry.name, ...entry.tags, ...words].join(' ')),
    meta: { title: splitUnspacedText(entry.name), name, description, kind, origin },
    filters: {
      kind: [kind],
      category: labels('category'),
      tag: labels('tag'),
      plugin: labels('plugin'),
      platform: entry.platforms,
    },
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
