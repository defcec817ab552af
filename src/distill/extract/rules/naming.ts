import { groupBy } from '../../../core/collections.ts';
import { plainText, walk } from '../../../core/markdown/parse.ts';
import { termsOf } from '../../../core/similarity.ts';
import { withoutNumber } from '../ingest/headings.ts';
import type { Ingested } from '../ingest/ingest.ts';
import type { Plan } from './plan.ts';
import { treeOf } from './signals.ts';
import { isCollection, isGeneric, namesATask } from './wording.ts';

const FILLER =
  /\b(how (to|do i)|the|an?|your|our|of|for|to|with|in|on|and|from|is|are)\b(?!-)|['’]s?\b/gi;
const MAX_WORDS = 7;

/** What the document is about: its banner, or the name that its prose and its code both keep using. */
export function productOf({ banner, root }: Ingested): string | undefined {
  if (banner) return banner;
  let [prose, code] = ['', ''];
  walk(treeOf(root), (node) => {
    if (node.type === 'code' || node.type === 'inlineCode') code += ` ${node.value}`;
    if (node.type === 'paragraph') prose += `${plainText(node)}\n`;
  });
  if (/^\S*[\p{Ll}\d]\S*$/u.test(root.title) && /\p{Ll}[\p{Lu}\d]/u.test(root.title))
    return root.title;
  const names = prose.match(/(?<=[\p{Ll},]\s)\p{Lu}\p{Ll}[\p{L}\d]+/gu) ?? [];
  const [[name, uses] = ['', []]] = [...groupBy(names, (each) => each)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const isProduct =
    uses.length >= 3 &&
    `${root.title} ${prose.slice(0, 600)}`.includes(name) &&
    code.toLowerCase().includes(name.toLowerCase());
  return isProduct ? name : undefined;
}

/** A title without its number, and without the words that say only that it is a document. */
export function topicOf(title: string): string {
  const plain = withoutNumber(title).replace(/[:.!?]$/, '');
  const topic = plain
    .replace(/^.*\b(guide|introduction) to /i, '')
    .replace(/\s*\b(user['’]?s? )?(guide|manual|handbook|documentation|readme)$|(手册|指南)$/i, '');
  return /\s|\p{Script=Han}/u.test(topic) || topic.length > 5 ? topic : plain;
}

/** What a reader must be told beside the heading, to know what the skill is about. */
export function contextOf({ part, above }: Plan, product: string | undefined): string[] {
  const isClear = namesATask(part.title) && termsOf(topicOf(part.title)).length > 1;
  const [document] = above;
  const nearest = above.findLast(({ title }) => !isGeneric(title) && !isCollection(title));
  const topic = product ? (isClear ? undefined : nearest) : document;
  const known = new Set(termsOf(part.title));
  return [product, topic && topicOf(topic.title)].flatMap((each) => {
    const terms = termsOf(each ?? '');
    if (!each || terms.every((term) => known.has(term))) return [];
    for (const term of terms) known.add(term);
    return [each];
  });
}

export function nameOf(title: string, context: readonly string[]): string {
  const wordsOf = (text: string): string[] =>
    text
      .replace(/\(.*?\)/g, ' ')
      .replace(FILLER, ' ')
      .split(/[\s/:,]+/)
      .filter((word) => /[\p{L}\p{N}]/u.test(word));
  const own = wordsOf(topicOf(title)).slice(0, MAX_WORDS);
  const seen = new Set(own.map((word) => termsOf(word).join()));
  const prefix = context
    .flatMap(wordsOf)
    .filter((word) => !seen.has(termsOf(word).join()) && seen.add(termsOf(word).join()));
  return (
    [...prefix.slice(0, Math.min(3, Math.max(1, MAX_WORDS - own.length))), ...own].join(' ') ||
    title
  );
}
