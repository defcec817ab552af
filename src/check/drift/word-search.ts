import { readFileSync } from 'node:fs';
import { isBlob } from '../../core/repo/blob-id.ts';
import { isBinary } from '../../core/repo/encoding.ts';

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
  let pattern = patternFor(missing);
  for (const file of job.files) {
    if (missing.length === 0) break;
    const bytes = contentOf(job.root, file);
    if (!bytes) continue;
    const blob = file.blob && isBlob(bytes, file.blob) ? file.blob : undefined;
    if (blob) searched.blobs.push(blob);
    for (const word of (!isBinary(bytes) && bytes.toString('latin1').match(pattern)) || []) {
      if (!searched.found.has(word)) searched.found.set(word, blob);
    }
    // A new pattern costs more than a few needless matches do.
    const left = missing.filter((word) => !searched.found.has(word));
    if (left.length <= missing.length / 2) [missing, pattern] = [left, patternFor(left)];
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

function patternFor(words: readonly string[]): RegExp {
  return new RegExp(`\\b(?:${words.toSorted().join('|').replace(/[$.]/g, '\\$&')})\\b`, 'g');
}
