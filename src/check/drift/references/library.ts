import { groupBy } from '../../../core/collections.ts';
import { sharedBy } from '../../../core/memo.ts';
import { isBlob } from '../../../core/repo/blob-id.ts';
import type { Cache } from '../../../core/repo/cache.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { extractFacts } from './extract.ts';
import type { Facts } from './reference.ts';

const CACHE_KEY = { name: 'references', format: 3 };

/** The facts of docs, by blob id: content that was parsed once is not parsed again. */
export class FactsLibrary {
  readonly #cache: Cache | undefined;
  readonly #stored: Record<string, Facts>;
  readonly #used = new Map<string, Facts>();
  /** By path, what has no blob id to go by. */
  readonly #uncommitted = sharedBy((_: Snapshot) => new Map<string, Facts>());

  constructor(cache?: Cache) {
    this.#cache = cache;
    this.#stored = cache?.read(CACHE_KEY) ?? {};
  }

  /** Docs that cannot be read are left out. */
  async load(snapshot: Snapshot, paths: readonly string[]): Promise<Map<string, Facts>> {
    const uncommitted = this.#uncommitted(snapshot);
    const keyOf = (path: string): string =>
      snapshot.entry(path)?.blob?.concat(/\.mdx$/i.test(path) ? 'x' : '') ?? `/${path}`;
    const known = (path: string): Facts | undefined => {
      const key = keyOf(path);
      const facts = this.#used.get(key) ?? this.#stored[key];
      if (facts) this.#used.set(key, facts);
      return facts ?? uncommitted.get(path);
    };
    const read = async (unread: string[]): Promise<void> => {
      for await (const document of snapshot.eachDocument(unread)) {
        const { path, bytes } = document;
        const blob = snapshot.entry(path)?.blob;
        // A copy lets go of the doc, which each slice of its text would keep in memory.
        const facts: Facts = JSON.parse(JSON.stringify(extractFacts(document)));
        if (blob && (!this.#cache || isBlob(bytes, blob))) this.#used.set(keyOf(path), facts);
        else uncommitted.set(path, facts);
      }
    };

    const copies = [
      ...groupBy(
        paths.filter((path) => !known(path)),
        keyOf,
      ).values(),
    ];
    await read(copies.flatMap((same) => same.slice(0, 1)));
    await read(copies.flatMap((same) => same.slice(1)).filter((path) => !known(path)));
    const found = new Map<string, Facts>();
    for (const path of paths) {
      const facts = known(path);
      if (facts) found.set(path, facts);
    }
    return found;
  }

  /** Keeps what this run used, and forgets the rest. */
  save(): void {
    const hasNew = [...this.#used.keys()].some((key) => !this.#stored[key]);
    if (hasNew) this.#cache?.write(CACHE_KEY, Object.fromEntries(this.#used));
  }
}
