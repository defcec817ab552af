import { slugifierFor, slugRegistry } from '../../../catalog/slugs.ts';
import { unique } from '../../../core/collections.ts';
import { termsOf } from '../../../core/similarity.ts';
import type { Draft, Place, Skill } from '../types.ts';

/** Navigation skills end in this, so no other skill may be given such a name. */
export const NAVIGATION_SUFFIX = '-index';
/** In words. */
const MAX_QUALIFIER = 4;

/** Gives each new skill a name that no skill has ever had here. A namesake adds what sets it apart. */
export async function namer(
  drafts: readonly Draft[],
  registered: readonly Skill[],
): Promise<(draft: Draft) => string> {
  const slugify = await slugifierFor(
    drafts.flatMap((draft) => [
      draft.name,
      ...traitsOf(draft),
      draft.place.domain,
      draft.place.family,
    ]),
  );
  const places = [...drafts, ...registered.map(({ content }) => content)].flatMap(({ place }) => [
    place.domain,
    place.family,
  ]);
  const taken = new Set([
    ...registered.map(({ name }) => name),
    ...unique(places).map((each) => slugify(each) + NAVIGATION_SUFFIX),
  ]);
  const register = slugRegistry();
  for (const name of taken) register(name, name);
  const wholeWords = (text: string): string => {
    const slug = slugify(text);
    return slug.length < 63 ? slug : slug.replace(/(?<=.{20})-[^-]*$/, '');
  };
  const holders = new Map(registered.map(({ name, content }) => [name, content]));
  /** For each thing that is known of a draft, the words of it that `plain` and its holder lack. */
  const qualifiersOf = (draft: Draft, plain: string): string[] => {
    const holder = holders.get(plain);
    const known = new Set(
      [plain, ...(holder ? traitsOf(holder) : []).map(slugify)].flatMap(termsOf),
    );
    const isFresh = (word: string): boolean => termsOf(word).some((term) => !known.has(term));
    return traitsOf(draft)
      .map((trait) => slugify(trait).split('-').filter(isFresh).slice(0, MAX_QUALIFIER).join('-'))
      .filter(Boolean);
  };
  const namesakeOf = (draft: Draft, plain: string): string | undefined => {
    const byTitle = wholeWords(draft.title);
    return [
      ...(byTitle.includes(plain) ? [byTitle] : []),
      ...qualifiersOf(draft, plain).map((words) => wholeWords(`${plain}-${words}`)),
    ].find((each) => !taken.has(each));
  };
  return (draft) => {
    const plain = wholeWords(draft.name);
    const given = register((taken.has(plain) && namesakeOf(draft, plain)) || plain, draft.id);
    taken.add(given);
    holders.set(given, draft);
    return given;
  };
}

/** What may tell a draft from a namesake, best first: its title, the sections above it, its file and folders. */
function traitsOf({ title, evidence, source }: Draft): string[] {
  const sections = evidence[0]?.section.split(' > ') ?? [];
  const path = source.replace(/\.\w+$/, '').split('/');
  return [title, ...sections.reverse(), ...path.reverse()].filter(
    (trait) => /[\p{L}\p{N}]/u.test(trait) && !/^(readme|index|skill|docs?)$/i.test(trait),
  );
}

/** Only a skill's own folder must be ASCII; those above it stay readable in any script. */
export function folderName(label: string): string {
  return (
    label
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'other'
  );
}

export function folderFor({ domain, family, levelLabel }: Place, name: string): string {
  return [...[domain, family, levelLabel].map(folderName), name].join('/');
}
