import { maskCode } from '../inline.ts';
import { anyOf } from './words.ts';

/** It points at something that will not be there. */
export const POINTS_ELSEWHERE =
  anyOf(`above, below, the following, as follows, (see|click|shown) here,
  this (guide|document|doc|page|section|step|example|tutorial|table|list|walkthrough|checklist),
  (previous|next|last) (step|section|command), (step|option) \\d+, the (former|latter), ^see, ^for (more|details), ^refer to`);

/** It goes on from the sentence before. */
const CONTINUES =
  /^(this(?! (repo|project|service|app|package|codebase|library))|that|these|those|it|its|they|their|them|such|both|either|neither|otherwise|instead|but|and|or|so|then|here|there|doing so|to do so|if (so|not|it|they|this|that|you do(n['’]t| not)?,)|in (that|this|which) case|for (example|instance|this|that)|as a result|as an exception|without (it|this|that)|the same|failure to|finally|next|now|once done|alternatively|similarly|again)(?!\w)/i;

/** A pronoun that comes before anything it could stand for. */
const OPEN_PRONOUN =
  /^(\S+ ){1,4}(it|them|these|those|this(?! (repo|project|service|app|package|codebase)))\b/i;

/** Whether a sentence needs the one before it. */
export function needsPreviousSentence(sentence: string): boolean {
  const prose = maskCode(sentence);
  const opening = OPEN_PRONOUN.exec(prose)?.[0];
  const [, before = '', noun] = /^(.*?)\bthese (\w+)s\b/i.exec(prose) ?? [];
  if (noun && !before.includes(noun)) return true;
  return CONTINUES.test(prose) || (opening !== undefined && !/`|\bthe\b/i.test(opening));
}
