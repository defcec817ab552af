import { type Anchors, headingSlugger } from '../../../core/markdown/anchors.ts';
import type { Heading } from '../../../core/markdown/outline.ts';
import { sharedBy } from '../../../core/memo.ts';
import type { Facts } from './reference.ts';

/** A heading that is written in HTML has depth 0: it is an anchor, but starts no section. */
export type Outline = [headings: [line: number, depth: number, title: string][], ids: string[]];

const outlineOf = sharedBy((facts: Facts): Outline => JSON.parse(facts.outline));

export const sectionsOf = sharedBy((facts: Facts): Heading[] =>
  outlineOf(facts)[0].flatMap(([line, depth, title]) => (depth ? [{ line, depth, title }] : [])),
);

export const anchorsIn = sharedBy((facts: Facts): Anchors => {
  const [headings, explicit] = outlineOf(facts);
  const slugOf = headingSlugger();
  return { headings: headings.map(([, , title]) => slugOf(title)), explicit };
});
