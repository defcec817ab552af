import type { Entry } from '../catalog/types.ts';
import { groupBy } from '../core/collections.ts';
import { messageOf, SkilldocsError } from '../core/errors.ts';
import type { Report } from '../core/findings/finding.ts';
import { isStackOverflow } from '../core/limits.ts';
import type { Document } from '../core/markdown/document.ts';
import { codeBlock } from '../core/markdown/write.ts';
import type { Repo } from '../core/repo/repo.ts';
import { leanContextOf } from '../distill/lean/published.ts';
import { type Address, ASSUMED_ORIGIN } from './address.ts';
import { type BundledFile, readBundle } from './bundled-files.ts';
import { publishDownloads } from './downloads/entries.ts';
import { publishMarketplace } from './downloads/marketplace.ts';
import { catalogJson, llmsText, publishSitemap } from './feeds.ts';
import { publishedFindings } from './findings.ts';
import { type Links, linkResolver } from './link-resolver.ts';
import { mermaidFiles } from './mermaid-files.ts';
import type { Link, Page, Rendered, Site } from './model.ts';
import { groupingPages, homePage, KIND_TITLES, kindPages, kindsIn } from './pages/browse.ts';
import { type EntryContext, entryPage } from './pages/entry.ts';
import { documentShowing, filePage } from './pages/file.ts';
import { graphPages, spawnsOf } from './pages/graph.ts';
import { groupingsOf } from './pages/groupings.ts';
import { healthPages } from './pages/health.ts';
import {
  type Article,
  articleLists,
  articlePage,
  articlesOf,
  articleTotals,
  KNOWLEDGE,
} from './pages/knowledge.ts';
import { publishSyncReport } from './pages/sync-report.ts';
import { type Publication, publicationOf } from './publication.ts';
import { relatedEntries } from './related.ts';
import { cachedHighlighter } from './render/highlight.ts';
import { type MarkdownPlugins, markdownRenderer } from './render/markdown.ts';
import { entryRecord, searchIndex, searchRecord } from './search-index.ts';
import { relinkedBody, twinOf } from './twins.ts';

/** A whole site in memory: the pages for Astro to lay out, and every other file by its route. */
export interface Assembly {
  site: Site;
  files: Map<string, string | Uint8Array>;
  report: Report;
  notices: string[];
  counts: { skills: number; agents: number; commands: number };
}

export async function assembleSite(
  repo: Repo,
  address: Address,
  plugins: MarkdownPlugins,
): Promise<Assembly> {
  const publication = await publicationOf(repo, address);
  const { entries, output } = publication;
  const groupings = groupingsOf(publication);
  const articles = await articlesOf(publication);
  const records = [
    ...entries.map((entry) => entryRecord(publication, groupings, entry)),
    ...articles.map(({ route, card, document }) => searchRecord(route, card, document)),
  ];
  // Pagefind is a process of its own, so it works while the pages are rendered.
  const [index, content] = await Promise.all([
    searchIndex(records),
    assembleContent(publication, groupings, articles, plugins),
  ]);
  const { pages, report } = content;
  const hasDiagram = (page: Page): boolean =>
    'body' in page ? page.body.hasDiagram : page.view === 'graph' && page.groups.length > 0;
  for (const [route, bytes] of [...index, ...(pages.some(hasDiagram) ? mermaidFiles() : [])]) {
    output.set(route, bytes);
  }
  publishSitemap(
    publication,
    pages.map(({ route }) => route),
  );
  output.set(
    'llms.txt',
    llmsText(
      publication,
      articles.map(({ card }) => card),
    ),
  );
  output.set(
    'lean-context.md',
    await leanContextOf(repo, await repo.working(), publication.isWithheld),
  );
  output.set('reports/findings.json', `${JSON.stringify(report, null, 2)}\n`);

  const count = (kind: Entry['kind']): number =>
    entries.filter((each) => each.kind === kind).length;
  const counts = { skills: count('skill'), agents: count('agent'), commands: count('command') };
  return {
    site: siteOf(publication, pages),
    files: output,
    report,
    counts,
    notices: publication.notices,
  };
}

async function assembleContent(
  publication: Publication,
  groupings: EntryContext['groupings'],
  articles: readonly Article[],
  plugins: MarkdownPlugins,
): Promise<{ pages: Page[]; report: Report }> {
  const { entries, output, repo } = publication;
  const { report, rules } = await publishedFindings(publication);
  const bundles = new Map<Entry, BundledFile[]>();
  for (const entry of entries) bundles.set(entry, await readBundle(publication, entry));
  const downloads = publishDownloads(publication, bundles);
  const context: EntryContext = {
    publication,
    groupings,
    downloads,
    links: linkResolver(publication, bundles, articles),
    spawns: spawnsOf(publication),
    marketplace: await publishMarketplace(publication, downloads),
    related: relatedEntries(entries),
    findings: groupBy(report.findings, ({ file }) => file),
  };
  output.set('catalog.json', catalogJson(publication, downloads));

  const pages: Page[] = [];
  const add = (page: Page, markdown?: string): void => {
    pages.push(page);
    output.set(`${page.route}index.md`, twinOf(page, markdown));
  };
  const highlighter = cachedHighlighter(repo.cache);
  const render = markdownRenderer(highlighter, plugins);
  const show = async (
    document: Document,
    links: Links,
    lede?: string,
  ): Promise<[Rendered, string]> => {
    const markdown = relinkedBody(document, links);
    const rendered = await render(document, links, lede).catch((error: unknown) => {
      // HTML that is nested without end is shown as its text.
      if (isStackOverflow(error))
        return render(document.withBytes(Buffer.from(codeBlock(document.body))), links);
      throw new SkilldocsError(`${document.path} could not be rendered: ${messageOf(error)}`);
    });
    return [rendered, markdown];
  };

  for (const [entry, bundle] of bundles) {
    const [body, markdown] = await show(
      entry.document,
      context.links.linksIn(entry.path, entry),
      entry.description,
    );
    add(entryPage(context, entry, bundle, body), markdown);
    for (const file of bundle) {
      const document = documentShowing(file);
      const shown = document && (await show(document, context.links.linksIn(file.path, entry)));
      add(filePage(publication, entry, file, shown?.[0]), shown?.[1]);
      output.set(file.rawRoute, file.bytes);
    }
    // Lets the search index's messages through.
    await new Promise(setImmediate);
  }
  for (const article of articles) {
    const [body, markdown] = await show(article.document, context.links.linksIn(article.path));
    add(articlePage(publication, article, body), markdown);
  }
  add(...(await publishSyncReport(publication, render)));
  highlighter.save();
  const overviews = [
    homePage(publication, groupings, articleTotals(publication, articles)),
    ...articleLists(publication, articles),
    ...kindPages(publication),
    ...Object.values(groupings).flatMap((each) =>
      groupingPages(publication, each, context.marketplace),
    ),
    ...graphPages(publication, context.spawns),
    ...healthPages(publication, context.links, report, rules),
  ];
  for (const page of overviews) add(page);
  return { pages, report };
}

function siteOf(publication: Publication, pages: Page[]): Site {
  const { address, forge, output, title } = publication;
  const link = (label: string, route: string): Link => ({ label, url: address.url(route) });
  const hasKnowledge = pages.some(({ route }) => route === KNOWLEDGE.route);
  const feeds = ['llms.txt', 'lean-context.md', 'catalog.json', 'marketplace.json'].filter(
    (route) => output.has(route),
  );
  return {
    title,
    base: address.base,
    origin: address.origin,
    assumedOrigin: ASSUMED_ORIGIN,
    isSearchable: publication.entries.length > 0 || hasKnowledge,
    navigation: [
      ...kindsIn(publication).map(({ kind }) => link(KIND_TITLES[kind], `${kind}s/`)),
      ...(hasKnowledge ? [link(KNOWLEDGE.title, KNOWLEDGE.route)] : []),
      link('Graph', 'graph/'),
      link('Health', 'health/'),
    ],
    footer: [
      ...(forge ? [{ label: 'Repository', url: forge.url }] : []),
      ...feeds.map((route) => link(route, route)),
    ],
    pages: new Map(pages.map((page) => [page.route, page])),
  };
}
