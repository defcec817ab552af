import { createHash } from 'node:crypto';
import type { Document } from '../../../core/markdown/document.ts';
import type { Cache } from '../../../core/repo/cache.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { extractFacts } from './extract.ts';
import type { Facts } from './reference.ts';

const CACHE_KEY = { name: 'references', format: 2 };
/** How many docs are parsed before git's output gets a turn. */
const DOCS_PER_TURN = 10;

/** The facts of docs, by blob id: content that was parsed once is not parsed again. */
export class FactsLibrary {
  readonly #cache: Cache | undefined;
  readonly #stored: Record<string, Facts>;
  readonly #used = new Map<string, Facts>();
  readonly #uncommitted = new WeakMap<object, Facts>();

  /** A run that reads few docs is quicker without the cache, which is one large file. */
  constructor(cache?: Cache) {
    this.#cache = cache;
    this.#stored = cache?.read(CACHE_KEY) ?? {};
  }

  /** Docs that cannot be read are left out. */
  async load(snapshot: Snapshot, paths: readonly string[]): Promise<Map<string, Facts>> {
    const keyOf = (path: string): string | undefined =>
      snapshot.entry(path)?.blob?.concat(/\.mdx$/i.test(path) ? 'x' : '');
    const found = new Map<string, Facts>();
    const remember = (path: string, facts: Facts): void => {
      const key = keyOf(path);
      if (key) this.#used.set(key, facts);
      found.set(path, facts);
    };
    const known = (path: string): Facts | undefined =>
      this.#used.get(keyOf(path) ?? '') ?? this.#stored[keyOf(path) ?? ''];

    for (const path of paths) {
      const facts = known(path);
      if (facts) remember(path, facts);
    }
    const unread = await snapshot.documents(paths.filter((path) => !found.has(path)));
    for (const [index, document] of unread.entries()) {
      const facts =
        known(document.path) ?? this.#uncommitted.get(document) ?? extractFacts(document);
      this.#uncommitted.set(document, facts);
      if (isBlob(document, snapshot.entry(document.path)?.blob)) remember(document.path, facts);
      else found.set(document.path, facts);
      if (index % DOCS_PER_TURN === 0) await new Promise(setImmediate);
    }
    return found;
  }

  /** Keeps what this run used, and forgets the rest. */
  save(): void {
    const hasNew = [...this.#used.keys()].some((key) => !this.#stored[key]);
    if (hasNew) this.#cache?.write(CACHE_KEY, Object.fromEntries(this.#used));
  }
}

/** A doc that was saved after the files were listed must not be remembered under its old id. */
function isBlob({ bytes }: Document, id: string | undefined): boolean {
  const idOf = (content: Buffer): string =>
    createHash(id?.length === 64 ? 'sha256' : 'sha1')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex');
  // Git may hold with LF what it checks out with CRLF.
  return (
    idOf(bytes) === id ||
    idOf(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')) === id
  );
}
