import { isMarkdown } from '../../../core/paths.ts';
import type { Doc, Scan } from '../context.ts';
import { localLinksIn } from './local-links.ts';
import { type ResolvedLink, resolveAll } from './resolve.ts';

/** Enough to show a habit. A commit hook must not read a large folder whole. */
const SAMPLE_DOCS = 40;

/**
 * The links of an even sample of some docs. It does not depend on which docs are being scanned, so
 * a commit and a full scan see the same habits.
 */
export async function sampledLinks(
  { snapshot, library, settings }: Scan,
  paths: readonly string[],
): Promise<ResolvedLink[]> {
  const all = paths.filter((path) => isMarkdown(path) && settings.isScanned(path));
  const step = Math.ceil(all.length / SAMPLE_DOCS);
  const sample = all.filter((_, index) => index % step === 0);
  const facts = await library.load(snapshot, sample);
  const docs = [...facts].map(([path, facts]): Doc => ({ path, facts, role: 'doc' }));
  return resolveAll(snapshot, localLinksIn(docs, snapshot));
}
