import { unique } from '../../../core/collections.ts';
import type { Include } from '../../../core/generators/generator.ts';
import { includersOf } from '../../../core/generators/includers.ts';
import {
  anchorsOfPage,
  type PageAnchors,
  type PageSyntax,
} from '../../../core/generators/page-anchors.ts';
import { headingIds, matchesId } from '../../../core/generators/page-ids.ts';
import { sitesIn } from '../../../core/generators/sites.ts';
import { FORGE_SYNTAX, UNKNOWN_SYNTAX } from '../../../core/generators/syntax.ts';
import { memoize, sharedBy } from '../../../core/memo.ts';
import type { Scan } from '../context.ts';
import { hasGuideName } from '../docs/roles.ts';
import type { Facts } from '../references/reference.ts';
import { isPageRoute } from './local-links.ts';
import { type ResolvedLink, rendererOf } from './resolve.ts';

export type AnchorLink = ResolvedLink & { file: string };

/** A link whose fragment is not on its page. */
export interface DeadAnchor extends AnchorLink {
  /** How the reader of the link sees that page. */
  syntax: PageSyntax;
  /** Names the syntax, for the cache. */
  syntaxName: string;
  macros: Include[];
  id: string;
}

/** Those of `links` whose fragment is in none of the files that they reach. */
export async function deadAnchors(scan: Scan, links: readonly AnchorLink[]): Promise<DeadAnchor[]> {
  const { snapshot, library } = scan;
  if (links.length === 0) return [];
  const [targets, sites] = await Promise.all([
    library.load(snapshot, unique(links.map(({ file }) => file))),
    sitesIn(snapshot),
  ]);
  const readPage = sharedBy((syntax: PageSyntax) =>
    memoize(async (path: string): Promise<PageAnchors> => {
      const page = await snapshot.document(snapshot.followed(path));
      return page ? anchorsOfPage(snapshot, page, syntax) : { ids: [], macros: [] };
    }),
  );
  const has = async (syntax: PageSyntax, path: string, fragment: string): Promise<boolean> => {
    const { ids } = await readPage(syntax)(path);
    if (syntax !== FORGE_SYNTAX) return matchesId(ids, fragment, syntax.ids);
    return ids.some((each) => each.toLowerCase() === onForge(fragment));
  };

  const dead: DeadAnchor[] = [];
  for (const link of links) {
    const { doc, file, files, fragment, path } = link;
    const facts = targets.get(file);
    const [from, to] = [
      sites.siteOf(doc.path),
      sites.siteOf(files[0] ?? file) ?? sites.siteOf(file),
    ];
    // A README is read on the forge, whatever else shows it, and so may a page that no config names.
    const site =
      from &&
      from.generator === to?.generator &&
      !hasGuideName(doc.path) &&
      !from.mountsOf(doc.path)[0]?.isAssumed
        ? to
        : undefined;
    const id = site ? fragment : onForge(fragment);
    if (!facts || outlineIds(facts)(site?.rules ?? FORGE_SYNTAX).has(id)) continue;

    // A link that names no file is written for a site.
    const isRoute = link.found === undefined && isPageRoute(path);
    const isOther = !to && (isRoute || (await rendererOf(snapshot, file)) === 'other');
    const syntax = site?.rules ?? (isOther ? UNKNOWN_SYNTAX : FORGE_SYNTAX);
    // The site may prefer another file, such as a translation, to the one that the link names.
    const others = unique([
      ...files.slice(1),
      ...(site && path ? (await site.resolve(doc.path, path)).files : []),
    ]);
    const readings: [PageSyntax, string][] = [
      [syntax, file],
      ...others.map((other): [PageSyntax, string] => [syntax, other]),
      ...(to && !site ? [[to.rules, file] as [PageSyntax, string]] : []),
    ];
    let holds = path === '' && (await from?.rules.ids.siteWide?.())?.has(fragment.toLowerCase());
    for (const [each, page] of readings) holds ||= await has(each, page, fragment);
    // A part of a page may link to any other part of it.
    for (const includer of holds ? [] : await includersOf(snapshot, file)) {
      readings.push([includer.site.rules, includer.page]);
      holds ||= await has(includer.site.rules, includer.page, fragment);
      if (path === '')
        holds ||= (await includer.site.rules.ids.siteWide?.())?.has(fragment.toLowerCase());
    }
    if (holds) continue;
    const pages = await Promise.all(readings.map(([each, page]) => readPage(each)(page)));
    const syntaxName = site?.generator ?? (isOther ? 'other' : 'forge');
    dead.push({ ...link, id, syntax, syntaxName, macros: pages.flatMap(({ macros }) => macros) });
  }
  return dead;
}

/** A forge lowers a fragment, and adds its own prefix. */
function onForge(fragment: string): string {
  return fragment.toLowerCase().replace(/^user-content-/, '');
}

/** The ids that a doc's cached outline shows. Nearly every link ends here, with no file read. */
const outlineIds = sharedBy((facts: Facts) =>
  sharedBy(({ ids }: PageSyntax): Set<string> => {
    const [headings, explicit] = facts.outline();
    const titles = headings.map(([, , title]) => title);
    return new Set([...headingIds(titles, ids).flat(), ...explicit]);
  }),
);
