import type { Nodes, Root } from 'mdast';
import { unique } from '../../../core/collections.ts';
import { plainText } from '../../../core/markdown/parse.ts';
import { termsOf } from '../../../core/similarity.ts';
import { shorten } from '../../../core/wording.ts';
import { withoutNumber } from '../ingest/headings.ts';
import { topicOf } from './naming.ts';
import { isGeneric, moodOf } from './wording.ts';

// An agent picks a skill by its description, so that must say what the skill does and when to use it.

export const SAYS_WHEN =
  /\b(use|used|useful|run|do|follow)\b[^.]{0,30}\b(when|whenever|if|before|after)\b|^when\b|适用于|当.{2,30}时/i;
/** It greets, dates or points at something, and says nothing when it stands alone. */
const LEANS =
  /^(hello|hi|thank|welcome|let['’]?s|now|then|next|first|also|and|but|so|however|otherwise|here|it|that|these|those|they|as |see|note|for (example|more|an example)|copyright|permission|we |i |this (is|will|can|means))\b|\b(below|above|following|as follows|like (this|so)|previous|here)\b|https?:|[!?]$/i;

/** The sentences of the first few paragraphs. */
export function sentencesOf(tree: Root, paragraphs = 4): string[] {
  return tree.children
    .flatMap((node): Nodes[] => (node.type === 'blockquote' ? node.children : [node]))
    .filter((node) => node.type === 'paragraph')
    .slice(0, paragraphs)
    .flatMap((node) =>
      oneLine(node).split(/(?<=(?<!\b(?:e\.g|i\.e|etc|vs))[.!?])\s+(?=[^\p{Ll}])|(?<=。)/u),
    );
}

/** The opening sentence that best says what the text is about, if any does. */
export function summaryOf(sentences: readonly string[], title: string): string | undefined {
  const terms = new Set(termsOf(title));
  const usable = sentences.filter(
    (text) =>
      /[.。]$/.test(text) &&
      text.length <= 320 &&
      (text.length >= 30 || /\p{Script=Han}{8}/u.test(text)) &&
      !LEANS.test(text),
  );
  return (
    usable.slice(0, 3).find((text) => termsOf(text).some((term) => terms.has(term))) ?? usable[0]
  );
}

export function describe(
  title: string,
  context: readonly string[],
  sentences: readonly string[],
  covered: readonly string[],
  steps: readonly string[],
): { description: string; saysWhat: boolean } {
  const isChinese = /\p{Script=Han}/u.test(title);
  const stated = sentences.find(
    (text) => /^(use|run|do|follow) (this|these|it)\b|^适用于/i.test(text) && SAYS_WHEN.test(text),
  );
  const summary = summaryOf(
    sentences.filter((text) => text !== stated),
    title,
  );
  const topics = unique(
    covered
      .filter((each) => !isGeneric(each))
      .map((each) => withoutNumber(each).replace(/[:.?!]$/, '')),
  );
  const list = (items: readonly string[]): string =>
    fitting(items, 260).join(isChinese ? '；' : '; ');
  const outline =
    topics.length > 1
      ? isChinese
        ? `包括：${list(topics)}。`
        : `Covers: ${list(topics)}.`
      : !summary && steps.length > 1 && (isChinese ? `步骤：${list(steps)}。` : `${list(steps)}.`);
  const what = [summary, outline].filter(Boolean);
  const when =
    stated ??
    (isChinese
      ? `适用于：${[...context, topicOf(title)].join('，')}。`
      : occasionOf(title, context));
  const opening =
    what.length > 0
      ? what
      : [`${[...context, withoutNumber(title)].join(': ').replace(/[.:?!]$/, '')}.`];
  return {
    description: shorten([...opening, when].join(isChinese ? '' : ' '), 1024),
    saysWhat: what.length > 0,
  };
}

function occasionOf(title: string, context: readonly string[]): string {
  const topic = topicOf(title).replace(/^how (to|do i) /i, '');
  const where = context.length > 0 ? ` (${context.join(', ')})` : '';
  const lowered = topic.replace(/^\p{Lu}(?=\p{Ll}*(\s|$))/u, (first) => first.toLowerCase());
  const mood = moodOf(title);
  if (mood === 'command') return `Use when you need to ${lowered}${where}.`;
  return mood === 'activity'
    ? `Use when ${lowered}${where}.`
    : `Use when working on ${topic}${where}.`;
}

export function fitting(items: readonly string[], room: number): string[] {
  let left = room;
  return items.filter((item, index) => {
    left -= item.length + 2;
    return index === 0 || left >= 0;
  });
}

export function oneLine(node: Nodes): string {
  return plainText(node).replace(/\s+/g, ' ').trim();
}
