import { headingsOf } from '../../../core/markdown/outline.ts';
import type { Source } from '../sources/source.ts';
import { candidatesIn } from './candidates.ts';
import { defines, nameKey, opensWith, patternOf } from './names.ts';
import type { Name } from './reading.ts';
import { APPARATUS, bareTitle, standsAlone } from './sentences.ts';

const MOST = { entity: 4, concept: 7 };

/** The few things that a source is about. Repeating a name is not enough: it must say something of it. */
export function findNames(source: Source): Name[] {
  const { sentences } = source;
  const headings = [
    source.title,
    ...headingsOf(source.document).map(({ title }) => bareTitle(title)),
  ].filter((title) => !APPARATUS.test(title));
  const quotable = sentences.filter(standsAlone);
  const often = Math.max(3, Math.min(8, sentences.length / 25));
  const scored = candidatesIn(source, headings).flatMap((name) => {
    const pattern = patternOf(name);
    const about = quotable.filter(({ text }) => pattern.test(text));
    if (about.length === 0) return [];
    const count = sentences.filter(({ text }) => pattern.test(text)).length;
    const isDefined = about.some((each) => defines(each, pattern));
    const isHeading = headings.some((each) => pattern.test(each));
    const opens = about.filter((each) => opensWith(each, pattern)).length;
    const isWord = name.kind === 'concept' && /^[a-z]+$/i.test(name.name);
    const isSubject = isWord
      ? (isDefined || (opens > 0 && pattern.test(source.title))) && count >= often
      : ((isDefined || name.aliases.length > 0) && count >= 2) ||
        (name.kind === 'entity' && (opens > 0 || about.length > 1) && pattern.test(source.title)) ||
        (isHeading && about.length >= 2 && count >= often / 2 + 1) ||
        (count >= often && (opens >= 2 || (name.kind === 'concept' && about.length > often)));
    const score =
      Math.log2(1 + count) + Math.min(opens, 3) / 2 + 2 * Number(isDefined) + 2 * Number(isHeading);
    return isSubject ? [{ name, score }] : [];
  });

  const chosen: Name[] = [];
  const keysOf = ({ name, aliases }: Name): string[] =>
    [name, ...aliases].map((each) => ` ${nameKey(each)} `);
  for (const { name } of scored.sort((a, b) => b.score - a.score)) {
    const overlaps = chosen.some((other) =>
      keysOf(other).some((a) =>
        keysOf(name).some(
          (b) => a === b || (other.kind === name.kind && (a.includes(b) || b.includes(a))),
        ),
      ),
    );
    if (!overlaps && chosen.filter(({ kind }) => kind === name.kind).length < MOST[name.kind])
      chosen.push(name);
  }
  return chosen;
}
