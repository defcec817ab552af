import { escapeMarkdown } from '../../../core/markdown/write.ts';
import { stemOf } from '../../../core/paths.ts';
import { TextIndex, termsOf } from '../../../core/similarity.ts';
import type { Contradiction } from '../pages/contradictions.ts';
import { editWithLinks, linkedFrom } from '../pages/cross-references.ts';
import { nonEmptyStrings, withItem } from '../pages/editing.ts';
import type { KnowledgeBase, Page } from '../pages/knowledge-base.ts';
import { statementsOn } from '../pages/statements.ts';
import { PENDING } from '../pages/summary-page.ts';
import { assertionOf } from '../reading/assertions.ts';
import { standsAlone } from '../reading/sentences.ts';
import type { Source } from '../sources/source.ts';

export interface NewNote {
  page: string;
  source: Source;
  contradictions: readonly Contradiction[];
}

const MOST_BY_SUBJECT = 5;

export function refOf({ fields, path }: Page): string | undefined {
  return /^REF-\d+/i.exec(String(fields.ref ?? stemOf(path)))?.[0].toUpperCase();
}

/** Links each new note with the notes that it bears on, both ways. Gives each one's relations as text. */
export function relate(base: KnowledgeBase, added: readonly NewNote[]): Map<string, string[]> {
  const notes = base
    .ofKind('summary')
    .filter((page) => refOf(page) && page.fields.status !== PENDING);
  const byPath = new Map(notes.map((note) => [note.path, note]));
  const index = new TextIndex();
  const textOf = (page: Page): string =>
    statementsOn(page)
      .map(({ text }) => text)
      .join(' ');
  for (const note of notes) index.set(note.path, textOf(note));
  const topics = new Map(
    notes.map((note) => [
      note,
      linkedFrom(base.pages, note).filter(({ kind }) => /entity|concept/.test(kind)),
    ]),
  );
  const relations = new Map(added.map(({ page }) => [page, new Map<string, string>()]));
  const add = (from: Page, to: Page, relation: string): void => {
    const known = relations.get(from.path);
    if (!known?.has(to.path)) known?.set(to.path, `${refOf(to)}, ${to.title}. ${relation}`);
    const ref = `**${refOf(to)}**`;
    editWithLinks(base, from.path, (text, link) =>
      text.includes(ref)
        ? text
        : withItem(text, 'Related Sources', `${ref} ${link(to)}. ${escapeMarkdown(relation)}`),
    );
  };

  const pairs = added.flatMap((each) => {
    const note = byPath.get(each.page);
    if (!note) return [];
    const strong = strongRelationOf(each);
    const ranked = index.nearest(textOf(note), notes.length);
    let room = MOST_BY_SUBJECT;
    return [...new Set([...ranked.flatMap((path) => byPath.get(path) ?? []), ...notes])]
      .filter((other) => other !== note)
      .flatMap((other) => {
        const relation = strong(other);
        if (relation) return [{ note, other, relation, isStrong: true }];
        const tags = nonEmptyStrings(note.fields.tags).filter((tag) =>
          nonEmptyStrings(other.fields.tags).includes(tag),
        );
        const common = (topics.get(note) ?? [])
          .filter((topic) => topics.get(other)?.includes(topic))
          .map(({ title }) => title);
        const text = common.length
          ? `Shares topics: ${common.slice(0, 5).join(', ')}.`
          : `Shares tags: ${tags.join(', ')}.`;
        return (common.length || tags.length) && room-- > 0
          ? [{ note, other, relation: [text, text] as const, isStrong: false }]
          : [];
      });
  });
  for (const { note, other, relation } of pairs.sort(
    (a, b) => Number(b.isStrong) - Number(a.isStrong),
  )) {
    add(note, other, relation[0]);
    add(other, note, relation[1]);
  }

  for (const synthesis of base.ofKind('synthesis')) {
    const cited = linkedFrom(base.pages, synthesis).map(({ path }) => path);
    for (const note of notes.filter(({ path }) => relations.has(path) && !cited.includes(path))) {
      const around = [
        ...(relations.get(note.path)?.keys() ?? []),
        ...(topics.get(note) ?? []).map(({ path }) => path),
      ];
      if (around.some((path) => cited.includes(path)))
        editWithLinks(base, synthesis.path, (text, link) =>
          withItem(text, 'New evidence', `**${refOf(note)}** ${link(note)}`),
        );
    }
  }
  return new Map([...relations].map(([page, each]) => [page, [...each.values()]]));
}

/** How a source stands to another note, as said on its own note and on the other. */
function strongRelationOf({
  source,
  contradictions,
}: NewNote): (other: Page) => readonly [string, string] | undefined {
  const words = ` ${termsOf(source.document.body).join(' ')} `;
  const claimKey = (claim: Parameters<typeof assertionOf>[0]): string | undefined => {
    const assertion = assertionOf(claim);
    return assertion && `${assertion.wording} ${assertion.value}`;
  };
  const said = new Set(source.sentences.flatMap((each) => claimKey(each) ?? []));
  return (other) => {
    const dispute = contradictions.find(({ page }) => page === other.path);
    if (dispute)
      return [
        `Contradicts: it says “${dispute.existing}”`,
        `Contradicts: it says “${dispute.claim}”`,
      ];
    const title = termsOf(other.title.replace(/\(.*\)$/, ''));
    const isCited =
      (title.length >= 4 &&
        other.title !== source.title &&
        words.includes(` ${title.join(' ')} `)) ||
      (/^https?:/.test(String(other.fields.source)) &&
        source.document.body.includes(String(other.fields.source)));
    if (isCited) return ['Cited by this source.', 'Cites this source.'];
    const same = statementsOn(other).find(
      (each) => each.inList && standsAlone(each) && said.has(claimKey(each) ?? ''),
    );
    return same && [`Confirms: both say “${same.text}”`, `Confirms: both say “${same.text}”`];
  };
}
