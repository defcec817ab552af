import { slug } from 'github-slugger';
import { SkilldocsError } from '../../core/errors.ts';
import type { Document } from '../../core/markdown/document.ts';
import { linkTarget } from '../../core/markdown/links.ts';
import { escapeMarkdown } from '../../core/markdown/write.ts';
import { isWithin } from '../../core/paths.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { applyEdits, type Edit } from '../../core/text-edits.ts';
import { consumersOf } from './consumers.ts';
import { crossReferencesIn, markdownLink, refsOf, resolve } from './pages/cross-references.ts';
import { kindsAt, type Page, pageOf } from './pages/knowledge-base.ts';
import { REGION_MARKER, withBlock } from './pages/regions.ts';
import type { Topology } from './topology.ts';

export interface KnowledgePage {
  path: string;
  title: string;
  /** `index`, `summary`, `entity`, `concept` or `synthesis`. */
  kind: string;
  /** Plain Markdown: every cross-reference in it is an ordinary relative link. */
  document: Document;
}

/** The pages to put on the site. There are none unless `memory.publish` asks for them. */
export async function knowledgePagesOf(repo: Repo, snapshot: Snapshot): Promise<KnowledgePage[]> {
  const { publish, consumer } = repo.config.memory ?? {};
  if (!publish) return [];
  const consumers = consumersOf(repo, snapshot).filter(({ id }) => !consumer || id === consumer);
  if (consumers.length === 0)
    throw new SkilldocsError(
      `There is no consumer "${consumer}" to publish.`,
      'Check memory.consumer in the config.',
    );
  const published = new Map<string, KnowledgePage>();
  for (const each of consumers) {
    const topology = await each.topology();
    const documents = await snapshot.documents(
      snapshot.paths.filter((path) => kindsAt(topology, path).length),
    );
    const found = documents.flatMap((document) => pageOf(topology, document) ?? []);
    const pages = new Map(found.map((page) => [page.path, page]));
    for (const page of pages.values()) {
      const { path, title, kind, document } = page;
      const text = asPlainMarkdown(page, pages, topology);
      published.set(path, { path, title, kind, document: document.withBytes(Buffer.from(text)) });
    }
  }
  return [...published.values()];
}

function asPlainMarkdown(
  page: Page,
  pages: ReadonlyMap<string, Page>,
  { rawSources }: Topology,
): string {
  const { path } = page;
  const { text } = page.document;
  const edits = crossReferencesIn(page).flatMap((reference): Edit[] => {
    const { style, start, end, target, heading, label } = reference;
    const to = resolve(pages, path, reference);
    if (style === 'markdown-link') {
      // Raw sources are other people's documents, and are not published.
      const isRaw = !to && isWithin(linkTarget(path, target) ?? '', rawSources);
      return isRaw
        ? [{ start, end, text: text.slice(start + 1, text.lastIndexOf('](', end)) }]
        : [];
    }
    if (!to)
      return style === 'wikilink' ? [{ start, end, text: escapeMarkdown(label ?? target) }] : [];
    const link = markdownLink(
      path,
      { path: to.path, title: label ?? to.title },
      heading && `#${slug(heading)}`,
    );
    // A mention is written after its title, and the two become one link.
    const lead = `${escapeMarkdown(to.title)} (`;
    const isTitled = style === 'at-mention' && text.endsWith(lead, start) && text[end] === ')';
    return [
      isTitled
        ? { start: start - lead.length, end: end + 1, text: link }
        : { start, end, text: link },
    ];
  });
  const body = applyEdits(text, edits)
    .replace(REGION_MARKER, '')
    // A callout is no part of standard Markdown.
    .replace(
      /^> \[!(\w)(\w+)\]/gm,
      (_, first: string, rest: string) => `> **${first.toUpperCase()}${rest.toLowerCase()}:**`,
    );
  const refs = refsOf(pages, page).map((to) => `- ${markdownLink(path, to)}`);
  return refs.length ? withBlock(body, `## Linked pages\n\n${refs.join('\n')}`) : body;
}
