import MiniSearch from 'minisearch';
import { wordsOf } from './prose/text.ts';
import { STOP_WORDS } from './prose/word-lists.ts';

/** The words that carry meaning, in lower case and less their commonest endings. */
export function termsOf(text: string): string[] {
  // Chinese has no spaces, so each character and the next stand in for a word.
  const spaced = text.replace(/\p{Script=Han}(?=(\p{Script=Han})?)/gu, ' $&$1 ');
  return wordsOf(spaced.toLowerCase())
    .filter((word) => !STOP_WORDS.has(word))
    .map((word) => word.replace(/(?<=\w{3})(ing|ed|(?<!s)s)$/, ''));
}

/** Ranks texts against a query by BM25. Scores order the results, and mean nothing by themselves. */
export class TextIndex {
  readonly #index = new MiniSearch<{ id: string; text: string }>({
    fields: ['text'],
    tokenize: termsOf,
  });

  set(id: string, text: string): void {
    if (this.#index.has(id)) this.#index.replace({ id, text });
    else this.#index.add({ id, text });
  }

  delete(id: string): void {
    if (this.#index.has(id)) this.#index.discard(id);
  }

  nearest(query: string, limit: number): string[] {
    const terms = [...new Set(termsOf(query))];
    return this.#index
      .search(query, { tokenize: () => terms })
      .slice(0, limit)
      .map(({ id }) => id);
  }
}

/** Runs of three terms. Copies of a text share nearly all of them; texts on one topic share few. */
export function phrasesOf(text: string): Set<string> {
  const terms = termsOf(text);
  return new Set(
    terms
      .slice(0, Math.max(1, terms.length - 2))
      .map((_, index) => terms.slice(index, index + 3).join(' ')),
  );
}

/** The share of `part` that is in `whole`, from 0 to 1. */
export function containment(part: ReadonlySet<string>, whole: ReadonlySet<string>): number {
  return part.size ? [...part].filter((each) => whole.has(each)).length / part.size : 0;
}

export function cosine(a: readonly number[], b: readonly number[]): number {
  const dot = (x: readonly number[], y: readonly number[]): number =>
    x.reduce((sum, value, index) => sum + value * (y[index] ?? 0), 0);
  return dot(a, b) / (Math.sqrt(dot(a, a) * dot(b, b)) || 1);
}
