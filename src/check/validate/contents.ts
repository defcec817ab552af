import { Document } from '../../core/markdown/document.ts';
import { isBinary } from '../../core/repo/encoding.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { secretsIn } from '../../core/secrets.ts';
import { invisiblesIn } from './invisibles.ts';

export interface Contents {
  /** Bytes by path. */
  sizes: Map<string, number>;
  /** The text files that hold a secret or an invisible character. */
  suspects: Document[];
}

/** Bounds memory: bundles hold fonts and images, and a catalogue may have thousands of them. */
const BATCH = 200;
const MAX_TEXT_BYTES = 10 * 1024 * 1024;

/** Reads each of `paths` once, and keeps little of it. */
export async function readContents(
  snapshot: Snapshot,
  known: readonly Document[],
  paths: readonly string[],
): Promise<Contents> {
  const isSuspect = ({ text }: Document): boolean =>
    secretsIn(text).length > 0 || invisiblesIn(text).length > 0;
  const sizes = new Map(known.map(({ path, bytes }) => [path, bytes.length]));
  const suspects = known.filter(isSuspect);
  const unread = paths.filter((path) => !sizes.has(path));
  for (let from = 0; from < unread.length; from += BATCH) {
    for (const [path, bytes] of await snapshot.read(unread.slice(from, from + BATCH))) {
      sizes.set(path, bytes.length);
      if (bytes.length > MAX_TEXT_BYTES || isBinary(bytes)) continue;
      const document = new Document(path, bytes);
      if (isSuspect(document)) suspects.push(document);
    }
  }
  return { sizes, suspects };
}
