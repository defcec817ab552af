import { compareText } from '../../../core/collections.ts';
import { containment, phrasesOf } from '../../../core/similarity.ts';
import { numberedLines } from '../ingest/lines.ts';
import { tidy } from '../rules/body.ts';
import type { Draft } from '../types.ts';
import { draftNameKey, textOfDraft } from './cluster.ts';

/**
 * One skill from all its drafts. The text is that of the best copy: the best formatted, then the last
 * changed, then the fullest. The others add their evidence, and the sections that only they have.
 */
export function compose(drafts: readonly Draft[], changedIn: (source: string) => number): Draft {
  const damage = ({ doubt }: Draft): number => (doubt ? 1 : 0);
  const [best, ...others] = drafts.toSorted(
    (a, b) =>
      b.fidelity - a.fidelity ||
      damage(a) - damage(b) ||
      changedIn(b.source) - changedIn(a.source) ||
      b.body.length - a.body.length ||
      compareText(a.id, b.id),
  ) as [Draft, ...Draft[]];
  const isSameName = (other: Draft): boolean => draftNameKey(other) === draftNameKey(best);
  let { body, files } = best;
  for (const other of others) {
    // A copy that has not caught up with an edit must not bring back what the edit took out.
    if (
      isSameName(other) &&
      (other.fidelity === 0 || changedIn(other.source) < changedIn(best.source))
    )
      continue;
    const known = phrasesOf(textOfDraft({ body, files }));
    const added = sectionsOf(other.body).filter((section, index) => {
      const [heading = ''] = section.split('\n');
      const isRival =
        isSameName(other) &&
        other.engine === 'rules' &&
        (index === 0 || `${body}\n`.includes(`\n${heading}\n`));
      return (
        !isRival &&
        section !== heading &&
        containment(phrasesOf(section), known) < (isSameName(other) ? 0.4 : 0.95)
      );
    });
    body = [body, ...added.map((section) => section.replace(/^# /, '## '))].join('\n\n');
    if (added.length > 0) files = { ...other.files, ...files };
  }
  const isBackedUp =
    best.doubt?.status === 'candidate' &&
    others.some((other) => other.source !== best.source && other.body !== best.body);
  return {
    ...best,
    body,
    files,
    fields: Object.assign({}, ...others.toReversed().map(({ fields }) => fields), best.fields),
    evidence: [best, ...others.toSorted((a, b) => compareText(a.id, b.id))].flatMap(
      ({ evidence }) => evidence,
    ),
    doubt: isBackedUp ? { status: 'draft', reason: 'each of its sources is thin' } : best.doubt,
  };
}

function sectionsOf(body: string): string[] {
  const sections: string[][] = [];
  for (const block of tidy(numberedLines(body))) {
    if (block.startsWith('## ') || sections.length === 0) sections.push([]);
    sections.at(-1)?.push(block);
  }
  return sections.map((blocks) => blocks.join('\n\n'));
}
