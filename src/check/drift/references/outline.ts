import { type Anchors, headingSlugger } from '../../../core/markdown/anchors.ts';
import type { Heading } from '../../../core/markdown/outline.ts';
import { sharedBy } from '../../../core/memo.ts';
import type { Facts } from './reference.ts';

export const sectionsOf = sharedBy((facts: Facts): Heading[] =>
  facts.outline()[0].flatMap(([line, depth, title]) => (depth ? [{ line, depth, title }] : [])),
);

export const anchorsIn = sharedBy((facts: Facts): Anchors => {
  const [headings, explicit] = facts.outline();
  const slugOf = headingSlugger();
  return { headings: headings.map(([, , title]) => slugOf(title)), explicit };
});
