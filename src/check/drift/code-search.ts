import { isMarkdown } from '../../core/paths.ts';
import { isBinary } from '../../core/repo/encoding.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';

const NOT_CODE =
  /\.(rst|adoc|png|jpe?g|gif|webp|ico|svg|pdf|zip|gz|woff2?|ttf|otf|mp4|webm|map)$|^\.skilldocs\//i;
const FILES_PER_READ = 200;

/** Which of `words` a file other than a doc has, as a whole word. It stops once all are found. */
export async function wordsInCode(
  snapshot: Snapshot,
  words: Iterable<string>,
): Promise<Set<string>> {
  const missing = new Set(words);
  const found = new Set<string>();
  const paths = snapshot.paths.filter((path) => !isMarkdown(path) && !NOT_CODE.test(path));
  for (let start = 0; start < paths.length && missing.size > 0; start += FILES_PER_READ) {
    const pattern = new RegExp(
      `\\b(?:${[...missing].sort().join('|').replace(/[$.]/g, '\\$&')})\\b`,
      'g',
    );
    for (const bytes of (
      await snapshot.read(paths.slice(start, start + FILES_PER_READ))
    ).values()) {
      if (isBinary(bytes)) continue;
      for (const word of bytes.toString('latin1').match(pattern) ?? []) {
        found.add(word);
        missing.delete(word);
      }
    }
  }
  return found;
}
