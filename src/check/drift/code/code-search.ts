import { batchesOf } from '../../../core/collections.ts';
import { isMarkdown } from '../../../core/paths.ts';
import type { Cache } from '../../../core/repo/cache.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { runJob } from './jobs.ts';
import type { CodeFile } from './word-search.ts';

const CACHE_KEY = { name: 'code-search', format: 1 };
const NOT_CODE =
  /\.(rst|adoc|png|jpe?g|gif|webp|ico|svg|pdf|zip|gz|woff2?|ttf|otf|mp4|webm|map)$|^\.skilldocs\//i;
const FILES_PER_READ = 200;
const MANY_FILES = 500;

/** What searches have shown of blobs, which never change. */
interface Sightings {
  /** Each word with a blob that has it. */
  seen: [word: string, blob: string][];
  /** Words, and the blobs that have none of them. */
  unseen: { words: string[]; blobs: string[] }[];
}

/** Looks for whole words in the files that are not docs. With a cache, it reads only new content. */
export class CodeSearch {
  readonly #cache: Cache | undefined;
  readonly #stored: Sightings;
  readonly #used: Sightings = { seen: [], unseen: [] };

  constructor(cache?: Cache) {
    this.#cache = cache;
    this.#stored = cache?.read(CACHE_KEY) ?? { seen: [], unseen: [] };
  }

  /** Those of `words` that the code has. */
  async wordsIn(snapshot: Snapshot, words: readonly string[]): Promise<Set<string>> {
    if (words.length === 0) return new Set();
    const paths = snapshot.paths.filter((path) => !isMarkdown(path) && !NOT_CODE.test(path));
    const blobOf = (path: string): string => snapshot.entry(path)?.blob ?? '';
    const present = new Set(paths.map(blobOf));
    const missing = new Set(words);
    for (const [word, blob] of this.#stored.seen) {
      if (present.has(blob) && missing.delete(word)) this.#used.seen.push([word, blob]);
    }
    const earlier = this.#stored.unseen.find((search) =>
      [...missing].every((word) => search.words.includes(word)),
    );
    const searched = new Set(earlier?.blobs.filter((blob) => present.has(blob)));
    const unread = paths.filter((path) => !searched.has(blobOf(path)));
    const search = async (files: CodeFile[], isLarge = false): Promise<void> => {
      const job = { root: snapshot.root, files, words: [...missing] };
      const { found, blobs } = await runJob('searchFiles', job, isLarge && missing.size > 0);
      for (const blob of blobs) searched.add(blob);
      for (const [word, blob] of found) {
        missing.delete(word);
        if (blob) this.#used.seen.push([word, blob]);
      }
    };
    const fileAt = (path: string): CodeFile => ({ path, blob: this.#cache && blobOf(path) });
    const isOnDisk = (path: string): boolean =>
      snapshot.isFile(path) && snapshot.entry(path)?.onDisk === true;
    const onDisk = unread.filter(isOnDisk);
    await search(onDisk.map(fileAt), onDisk.length > MANY_FILES);
    const inGit = unread.filter((path) => !isOnDisk(path));
    for (const batch of batchesOf(inGit, FILES_PER_READ)) {
      if (missing.size === 0) break;
      const contents = await snapshot.read(batch);
      await search([...contents].map(([path, bytes]) => ({ ...fileAt(path), bytes })));
    }
    if (missing.size > 0) this.#used.unseen.push({ words: [...missing], blobs: [...searched] });
    return new Set(words.filter((word) => !missing.has(word)));
  }

  /** Keeps what this run used, and forgets the rest. */
  save(): void {
    if (this.#cache && JSON.stringify(this.#used) !== JSON.stringify(this.#stored))
      this.#cache.write(CACHE_KEY, this.#used);
  }
}
