import { groupBy } from '../../../core/collections.ts';
import { sitesIn } from '../../../core/generators/sites.ts';
import { memoize } from '../../../core/memo.ts';
import { folderOf, foldersAbove, nameOf } from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import type { Scan } from '../context.ts';
import { endingWith } from '../paths/file-names.ts';
import type { Doubt } from './doubt.ts';
import { isRoute } from './local-links.ts';
import { type ResolvedLink, rendererOf } from './resolve.ts';
import { sampledLinks } from './samples.ts';

/** Fewer than this are slips, whatever their share. */
const MIN_LINKS = 5;
const MIN_DOCS = 2;

/**
 * When most links in a folder fail in one way and none of those ever held, the likelier fault is in
 * our reading: the docs are copied or built somewhere else.
 */
export async function failingAlike<Link extends ResolvedLink>(
  scan: Scan,
  links: readonly Link[],
): Promise<[Link, Doubt][]> {
  const { snapshot, history } = scan;
  const commonFailureIn = memoize(async (folder: string): Promise<string | undefined> => {
    const all = await linksOf(scan, snapshot.filesIn(folder));
    const dead = all.filter(({ holds, target }) => !holds && history.removals(target).length === 0);
    const isCommon = (alike: ResolvedLink[]): boolean =>
      alike.length >= MIN_LINKS &&
      alike.length > all.length / 2 &&
      new Set(alike.map(({ doc }) => doc)).size >= MIN_DOCS;
    const failures = groupBy(dead, (link) => failureOf(snapshot, link));
    return [...failures].find(([, alike]) => isCommon(alike))?.[0];
  });
  const doubted: [Link, Doubt][] = [];
  for (const [doc, own] of groupBy(links, (link) => link.doc)) {
    // Where the doc's other links resolve, we read it rightly.
    const all = await linksOf(scan, [doc.path]);
    if (all.filter(({ holds }) => !holds).length < all.length / 2) continue;
    // A page of some site whose links all fail was written for a site that is not here.
    const isCopy = own.length >= MIN_LINKS && !all.some(({ holds }) => holds);
    if (isCopy && (await rendererOf(snapshot, doc.path)) === 'other') {
      const reason = 'no link in this doc works, so it may be a copy';
      for (const link of own) doubted.push([link, { group: doc.path, place: doc.path, reason }]);
      continue;
    }
    for (const link of own) {
      let place: string | undefined;
      for (const folder of foldersAbove(doc.path).filter(Boolean)) {
        if ((await commonFailureIn(folder)) === failureOf(snapshot, link)) place = folder;
        else if (place !== undefined || folder !== folderOf(doc.path)) break;
      }
      const reason = `most links in ${place} fail in the same way, so its docs may be read elsewhere`;
      if (place !== undefined) doubted.push([link, { group: place, place, reason }]);
    }
  }
  return doubted;
}

/** Maintainers see their site. If a third of its routes fail for us, we have misread its config. One that computes its routes cannot be read. */
export async function misreadSites<Link extends ResolvedLink>(
  scan: Scan,
  links: readonly Link[],
): Promise<[Link, Doubt][]> {
  const doubted: [Link, Doubt][] = [];
  const routes = links.filter(({ path }) => isRoute(path));
  if (routes.length === 0) return [];
  const sites = await sitesIn(scan.snapshot);
  for (const [site, own] of groupBy(routes, ({ doc }) => sites.siteOf(doc.path))) {
    if (!site) continue;
    const all = (await linksOf(scan, site.pageFiles())).filter(({ path }) => isRoute(path));
    const dead = all.filter(({ holds, leavesSite }) => !holds && !leavesSite);
    const docs = new Set(dead.map(({ doc }) => doc));
    const isMisread =
      dead.length >= MIN_LINKS && docs.size > MIN_DOCS && dead.length >= all.length / 3;
    if (!isMisread && !site.rules.computesRoutes) continue;
    const reason = isMisread
      ? `so many routes fail that ${site.config} may have been misread`
      : `${site.config} computes its routes`;
    const isExplained = site.rules.computesRoutes;
    for (const link of own) {
      const place = site.mountsOf(link.doc.path)[0]?.folder ?? '';
      doubted.push([link, { group: site.config, place, reason, isExplained }]);
    }
  }
  return doubted;
}

/** Names the way that a link fails: its target is in another place, in a folder that is not there, or nowhere. */
function failureOf(snapshot: Snapshot, { path, target }: ResolvedLink): string {
  if (endingWith(snapshot, path).length > 0) return 'elsewhere';
  const missing = foldersAbove(target).findLast((folder) => !snapshot.isFolder(folder));
  return missing === undefined ? 'nowhere' : `in ${nameOf(missing)}`;
}

/** Those to other files. */
async function linksOf(scan: Scan, paths: readonly string[]): Promise<ResolvedLink[]> {
  return (await sampledLinks(scan, paths)).filter(({ path }) => path !== '');
}
