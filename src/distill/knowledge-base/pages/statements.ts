import { sharedBy } from '../../../core/memo.ts';
import { type Sentence, sentencesOf } from '../reading/sentences.ts';
import type { Page } from './knowledge-base.ts';
import { findRegion } from './regions.ts';

export type Statement = Sentence & { path: string };

export const statementsOn = sharedBy(({ path, document }: Page): Statement[] =>
  sentencesOf(document).map((sentence) => ({ ...sentence, path })),
);

/** What a page says, less what this source put there. */
export function statementsOfOthers(page: Page, sourceId: string): Statement[] {
  const own = findRegion(page.document.text, sourceId);
  return statementsOn(page).filter(
    ({ blockEnd }) => !own || blockEnd < own.start || blockEnd > own.end,
  );
}
