import { escapeMarkdown } from '../../../core/markdown/write.ts';
import { nameKey } from '../reading/names.ts';
import type { Claim, Name, Reading, Topic } from '../reading/reading.ts';
import { lettersOf } from '../reading/sentences.ts';
import { editWithLinks } from './cross-references.ts';
import { withFields } from './editing.ts';
import type { KnowledgeBase, Page } from './knowledge-base.ts';
import { findRegion, withRegion } from './regions.ts';
import { statementsOfOthers } from './statements.ts';

export type TopicPage = Pick<Page, 'path' | 'title' | 'kind'> & Pick<Topic, 'gloss'>;

export function claimList(claims: readonly Claim[]): string {
  return claims
    .map(({ markdown, place }) => `- ${markdown}${place ? ` *(${escapeMarkdown(place)})*` : ''}`)
    .join('\n');
}

/** The names that have a page. */
export function topicNamesIn(base: KnowledgeBase): Name[] {
  return base
    .ofKind('entity', 'concept')
    .map(({ title, aliases, kind }) => ({ name: title, aliases, kind: kind as Name['kind'] }));
}

/** Gives each topic's page a section from this source, and takes back those it no longer supports. */
export async function writeTopics(
  base: KnowledgeBase,
  summary: Pick<Page, 'path' | 'title'>,
  sourceId: string,
  { topics, model }: Reading,
): Promise<TopicPage[]> {
  const written = new Map<string, TopicPage>();
  for (const { name, aliases, kind, gloss, claims } of topics) {
    const keys = [name, ...aliases].map(nameKey);
    const known = base
      .ofKind('entity', 'concept')
      .find((page) => [page.title, ...page.aliases].some((each) => keys.includes(nameKey(each))));
    const path = known?.path ?? (await base.freePath(base.topology.folders[kind], name));
    if (written.has(path)) continue;
    const title =
      known?.title ??
      name.replace(/^\p{Ll}(?=\p{Ll}*(\s|$))/u, (first) =>
        kind === 'concept' ? first.toUpperCase() : first,
      );
    const fields = { title, type: kind, aliases: aliases.length ? aliases : undefined };
    const others = known ? statementsOfOthers(known, sourceId) : [];
    const said = new Set(others.map(({ text }) => lettersOf(text)));
    const news = claims.filter(({ text }) => !said.has(lettersOf(text)));
    editWithLinks(base, path, (text, link) =>
      withRegion(
        text || withFields(`# ${escapeMarkdown(title)}\n`, fields),
        sourceId,
        `## ${model ? 'Summarised' : 'Quoted'} from ${link(summary)}\n\n${claimList(news) || '*(What it says is on this page already.)*'}`,
      ),
    );
    written.set(path, { path, title, kind: known?.kind ?? kind, gloss });
  }
  for (const { path, document } of base.ofKind('entity', 'concept')) {
    if (!written.has(path) && findRegion(document.text, sourceId))
      base.edit(path, (text) => withRegion(text, sourceId, ''));
  }
  return [...written.values()];
}
