import { type CustomRecord, close, createIndex, type PagefindIndex } from 'pagefind';
import type { Entry } from '../catalog/types.ts';
import { SkilldocsError } from '../core/errors.ts';
import type { Document } from '../core/markdown/document.ts';
import { walk } from '../core/markdown/parse.ts';
import { routeOf } from './address.ts';
import { Backlog } from './backlog.ts';
import type { Card } from './model.ts';
import type { Groupings } from './pages/groupings.ts';
import type { Publication } from './publication.ts';
import { splitUnspacedText } from './theme/scripts/unspaced-text.ts';

const MAX_UNANSWERED = 200;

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

/** Pagefind is a process of its own, so it takes in records while the pages are rendered. */
export class SearchIndex {
  #index: PagefindIndex | undefined;
  readonly #adding = new Backlog<unknown>(MAX_UNANSWERED);

  async add(record: CustomRecord): Promise<void> {
    this.#index ??= succeeded(await answered(createIndex({ writePlayground: false }))).index;
    if (!this.#index) throw new SkilldocsError('Pagefind could not start.');
    const added = this.#index.addCustomRecord(record).then((response) => void succeeded(response));
    await answered(this.#adding.push(added));
  }

  /** Its files by route, without its ready-made interfaces: the theme has its own. */
  async files(): Promise<[string, Uint8Array][]> {
    if (!this.#index) return [];
    await answered(this.#adding.all());
    return succeeded(await answered(this.#index.getFiles()))
      .files.filter(({ path }) => !/-(ui|highlight)\./.test(path))
      .map(({ path, content }) => [`pagefind/${path.replaceAll('\\', '/')}`, content]);
  }

  async close(): Promise<void> {
    if (this.#index) await close();
  }
}

/** Pagefind's client waits for ever on a process that has died, and Node would then end without a word. */
function answered<Answer>(question: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (): void =>
      reject(
        new SkilldocsError(
          'Pagefind ended before it had indexed the site.',
          'It may have run out of memory: it takes about 4 GB for 20,000 skills.',
        ),
      );
    process.once('beforeExit', fail);
    question
      .then(resolve, (error) => (error instanceof SkilldocsError ? reject(error) : fail()))
      .finally(() => process.off('beforeExit', fail));
  });
}

function succeeded<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length === 0) return response;
  throw new SkilldocsError(`Pagefind could not index the site: ${response.errors.join('; ')}`);
}
