import { groupBy } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import { folderOf, foldersAbove, isMarkdown } from '../../../core/paths.ts';
import type { Doc, Scan } from '../context.ts';
import type { Doubt } from './doubt.ts';
import { localLinksIn } from './local-links.ts';
import { type ResolvedLink, resolveAll } from './resolve.ts';

/** Fewer than this are slips, whatever their share. */
const MIN_LINKS = 5;
const MIN_DOCS = 2;
/** Enough to show a folder's habit. A commit hook must not read a large one whole. */
const SAMPLE_DOCS = 40;

/**
 * When most links of a folder's docs fail and none of those ever held, the likelier fault is in our
 * reading: the docs are copied or built somewhere else. It looks at the whole folder, whichever docs
 * are being scanned, so that a commit and a full scan agree.
 */
export async function failingAlike<Link extends ResolvedLink>(
  scan: Scan,
  links: readonly Link[],
): Promise<[Link, Doubt][]> {
  const failsAlike = memoize(async (folder: string): Promise<boolean> => {
    const all = await linksOf(scan, sampleOf(scan, folder));
    const dead = all.filter((link) => neverHeld(scan, link));
    const docs = new Set(dead.map(({ doc }) => doc));
    return dead.length >= MIN_LINKS && docs.size >= MIN_DOCS && dead.length > all.length / 2;
  });
  const doubted: [Link, Doubt][] = [];
  for (const [doc, own] of groupBy(links, (link) => link.doc)) {
    // Where the doc's other links resolve, we read it rightly.
    const all = await linksOf(scan, [doc.path]);
    if (all.filter(({ holds }) => !holds).length <= all.length / 2) continue;
    let place: string | undefined;
    for (const folder of foldersAbove(doc.path).filter(Boolean)) {
      if (await failsAlike(folder)) place = folder;
      else if (place !== undefined || folder !== folderOf(doc.path)) break;
    }
    if (place === undefined) continue;
    const reason = `most links in ${place} fail in the same way, so its docs may be read elsewhere`;
    for (const link of own) doubted.push([link, { group: place, place, reason }]);
  }
  return doubted;
}

function sampleOf({ snapshot, settings }: Scan, folder: string): string[] {
  const docs = snapshot
    .filesIn(folder)
    .filter((path) => isMarkdown(path) && settings.isScanned(path));
  const step = Math.ceil(docs.length / SAMPLE_DOCS);
  return docs.filter((_, index) => index % step === 0);
}

/** Those to other files. */
async function linksOf({ snapshot, library }: Scan, paths: string[]): Promise<ResolvedLink[]> {
  const docs = [...(await library.load(snapshot, paths))].map(
    ([path, facts]): Doc => ({ path, facts, role: 'doc' }),
  );
  return resolveAll(
    snapshot,
    localLinksIn(docs, snapshot).filter(({ path }) => path !== ''),
  );
}

function neverHeld({ history }: Scan, { holds, target }: ResolvedLink): boolean {
  return !holds && history.removals(target).length === 0;
}
