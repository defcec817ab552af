import { readFileSync } from 'node:fs';
import { groupBy, unique } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import { escapeRegExp } from '../../../core/prose/patterns.ts';
import { isBlob } from '../../../core/repo/blob-id.ts';
import { isBinary } from '../../../core/repo/encoding.ts';

export interface CodeFile {
  path: string;
  /** What it should hold, if the result is to be remembered. */
  blob: string | undefined;
  /** Absent for a file that is to be read from the disk. */
  bytes?: Buffer;
}

export interface Searched {
  /** Each word that was found, with the blob that has it, if that is known. */
  found: Map<string, string | undefined>;
  /** The blobs that were searched. */
  blobs: string[];
}

/** Looks for whole words, and stops once all are found. */
export function searchFiles(job: { root: string; files: CodeFile[]; words: string[] }): Searched {
  const searched: Searched = { found: new Map(), blobs: [] };
  let missing = job.words;
  let wordsIn = finderOf(missing);
  for (const file of job.files) {
    if (missing.length === 0) break;
    const bytes = contentOf(job.root, file);
    if (!bytes) continue;
    const blob = file.blob && isBlob(bytes, file.blob) ? file.blob : undefined;
    if (blob) searched.blobs.push(blob);
    for (const word of isBinary(bytes) ? [] : wordsIn(bytes.toString('latin1'))) {
      if (!searched.found.has(word)) searched.found.set(word, blob);
    }
    // A new pattern costs more than a few needless matches do.
    const left = missing.filter((word) => !searched.found.has(word));
    if (left.length <= missing.length / 2) [missing, wordsIn] = [left, finderOf(left)];
  }
  return searched;
}

function contentOf(root: string, { path, bytes }: CodeFile): Buffer | undefined {
  try {
    return bytes ?? readFileSync(`${root}/${path}`);
  } catch {
    return undefined;
  }
}

/** One pattern finds how words begin. Finding them whole, `dry` would hide `dry-run`, and that `run`. */
function finderOf(words: readonly string[]): (text: string) => string[] {
  const byStart = groupBy(words, (word) => /\w+/.exec(word)?.[0] ?? '');
  byStart.delete('');
  const starts = new RegExp(`\\b(?:${[...byStart.keys()].sort().join('|')})\\b`, 'g');
  const patternOf = memoize((word: string) => new RegExp(`(?<!\\w)${escapeRegExp(word)}(?!\\w)`));
  return (text) =>
    unique(text.match(starts) ?? []).flatMap((start) =>
      (byStart.get(start) ?? []).filter((word) => word === start || patternOf(word).test(text)),
    );
}
