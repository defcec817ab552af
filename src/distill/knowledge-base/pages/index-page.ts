import { compareText } from '../../../core/collections.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import { plural } from '../../../core/wording.ts';
import { PAGE_KINDS } from '../topology.ts';
import { crossReferencesIn, editWithLinks, linkedFrom, resolve } from './cross-references.ts';
import type { KnowledgeBase, Page } from './knowledge-base.ts';
import { findRegion, withRegion } from './regions.ts';

const HEADINGS = {
  summary: 'Sources',
  entity: 'Entities',
  concept: 'Concepts',
  synthesis: 'Synthesis',
};

/** Lists every page that a person has not listed already. It is drawn from the pages each time. */
export function updateIndex(base: KnowledgeBase): void {
  const { pages, topology } = base;
  const index = pages.get(topology.index);
  const region = index && findRegion(index.document.text, 'index');
  const listed = new Set(
    (index ? crossReferencesIn(index) : [])
      .filter(({ start }) => !region || start < region.start || start > region.end)
      .map((each) => resolve(pages, topology.index, each)),
  );
  editWithLinks(base, topology.index, (text, link) => {
    const entry = (page: Page): string => {
      const { ref, source, ingested, status } = page.fields;
      const linked = linkedFrom(pages, page);
      const sources = linked.filter(({ kind }) => kind === 'summary').length;
      if (page.kind !== 'summary')
        return `- ${link(page)}${sources ? `: ${plural(sources, 'source')}` : ''}`;
      const facts = [ref, source && codeSpan(String(source)), ingested, status].filter(Boolean);
      const topics = linked.filter(({ kind }) => kind === 'entity' || kind === 'concept');
      return `- ${link(page)}${facts.length ? `: ${facts.join(', ')}` : ''}${topics.length ? `. On ${topics.map(link).join(', ')}` : ''}`;
    };
    const sections = PAGE_KINDS.flatMap((kind) => {
      const entries = base
        .ofKind(kind)
        .filter((page) => !listed.has(page))
        .sort((a, b) => compareText(a.title.toLowerCase() + a.path, b.title.toLowerCase() + b.path))
        .map(entry);
      return entries.length ? [`## ${HEADINGS[kind]}\n\n${entries.join('\n')}`] : [];
    });
    return withRegion(text || '# Knowledge base\n', 'index', sections.join('\n\n'));
  });
}
