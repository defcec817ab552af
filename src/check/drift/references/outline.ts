import type { Heading } from '../../../core/markdown/outline.ts';
import { sharedBy } from '../../../core/memo.ts';
import type { Facts } from './reference.ts';

export const sectionsOf = sharedBy((facts: Facts): Heading[] =>
  facts.outline()[0].flatMap(([line, depth, title]) => (depth ? [{ line, depth, title }] : [])),
);
