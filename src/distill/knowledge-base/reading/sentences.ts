import type { Nodes, Paragraph } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { trailAfter } from '../../../core/markdown/outline.ts';
import { endOf, plainText, startOf, walk } from '../../../core/markdown/parse.ts';
import { codeSpan, escapeMarkdown } from '../../../core/markdown/write.ts';
import { anyOf, startsWithAnyOf } from '../../../core/prose/patterns.ts';
import { splitSentences } from '../../../core/prose/sentences.ts';
import { oneLine } from '../../../core/prose/text.ts';
import { BACK_REFERENCES, OPEN_THIS, PAGE_REFERENCES } from '../../../core/prose/word-lists.ts';
import { shorten } from '../../../core/wording.ts';
import type { Claim } from './reading.ts';
import { COMMON } from './vocabulary.ts';

export interface Sentence extends Claim {
  section: string;
  /** Its number in its paragraph, from 0. */
  position: number;
  inList: boolean;
  /** The rest of a sentence that a page break or a list has cut. */
  isTail: boolean;
  /** Where the paragraph or the list that holds it ends. */
  blockEnd: number;
}

/** In characters. What runs on for longer without a full stop is data, which patterns would crawl over. */
export const LONGEST_SENTENCE = 1000;

/** Sections that are about the document and not about its subject. */
export const APPARATUS =
  /^(references|bibliography|works cited|acknowledge?ments?|(table of )?contents|(.* )?index|contributors|sponsors|licen[sc]e|copying( information)?|copyright|.*(documentation|public) license|see also|related sources|参考文献|目录|致谢)$/i;

const CITATION =
  /\s?(?<![\w)]\]?(?=\[\d+\]))\[(\d+([,–-] ?\d+)*|[A-Z][\w+-]*)\](?=[\s.,;:)]|$)(?<!\[[A-Z]\])/g;
/** Code is set aside while its sentence is cut out and escaped. */
const CODE = /\uE000(\d+)\uE001/g;

/** A heading without its number. */
export function bareTitle(heading: string): string {
  return heading.replace(/^(Appendix [A-Z]\b\.?|[A-Z](\.\d+)+\.?|\d+(\.\d+)*\.?)\s+/, '').trim();
}

/** The prose of a document: no code blocks, tables, callouts or apparatus. */
export function sentencesOf(document: Document, pageStarts?: readonly number[]): Sentence[] {
  const sentences: Sentence[] = [];
  let section = '';
  let trail: { depth: number; isApparatus: boolean }[] = [];
  for (const block of document.tree.children) {
    if (block.type === 'heading') {
      const title = bareTitle(plainText(block));
      section = block.depth === 1 && sentences.length === 0 ? '' : title;
      trail = trailAfter(trail, { depth: block.depth, isApparatus: APPARATUS.test(title) });
    }
    const isCallout = block.type === 'blockquote' && /^\[!\w+\]/.test(plainText(block));
    if (isCallout || trail.some(({ isApparatus }) => isApparatus)) continue;
    walk(block, (node) => {
      if (node.type !== 'paragraph') return true;
      const { line } = document.positionAt(startOf(node));
      const page = pageStarts?.filter((start) => start <= line).length;
      const place = [shorten(section, 60), page && `p. ${page}`].filter(Boolean).join(', ');
      const common = { section, place, inList: block.type === 'list', blockEnd: endOf(block) };
      split(node).forEach((each, position) => {
        const isLower = position === 0 && /^\p{Ll}+[ ,.]/u.test(each.markdown);
        const isTail =
          isLower &&
          (page !== undefined || common.inList || COMMON.has(each.text.split(/\W/, 1)[0] ?? ''));
        sentences.push({ ...each, ...common, position, isTail });
      });
      return false;
    });
  }
  return sentences;
}

function split(paragraph: Paragraph): Claim[] {
  const code: string[] = [];
  const last = paragraph.children.at(-1);
  // On a page of the base, a quote ends with its place in the source.
  const place = last?.type === 'emphasis' && /^\(.*\)$/.test(plainText(last)) ? last : undefined;
  let prose = '';
  walk(paragraph, (node: Nodes) => {
    if (node.type === 'text') prose += node.value.replace(/[\uE000\uE001]/g, '');
    else if (node.type === 'inlineCode') prose += `\uE000${code.push(node.value) - 1}\uE001`;
    else if (node.type === 'break') prose += ' ';
    return node !== place;
  });
  const bare = oneLine(prose)
    .replace(CITATION, '')
    .replace(/ (?=[.,](?: |$))/g, '');
  return splitSentences(bare).map((sentence) => ({
    text: sentence.replace(CODE, (_, at) => code[at] ?? ''),
    markdown: escapeMarkdown(sentence).replace(CODE, (_, at) => codeSpan(code[at] ?? '')),
  }));
}

export function wordCount(text: string): number {
  // Two Chinese or Japanese characters make about a word.
  return (
    text.match(
      /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]{1,2}|[\p{L}\p{N}][^\s\p{Script=Han}]*/gu,
    )?.length ?? 0
  );
}

const POINTING_WORDS = `${PAGE_REFERENCES}, here, (?<=^[^,]{0,30})(${OPEN_THIS}|these|those),
  this (example|case|section|way|step|approach|problem|situation|point|issue|option|method|function|property|value)`;
/** Words by which a sentence needs the one before it, or something beside it on the page. */
const NEEDS_CONTEXT = [
  startsWithAnyOf(`${BACK_REFERENCES}, (un)?fortunately, first, second, third, another, other, see, please, let,
    suppose, consider, for more, the (first|second|third|other|rest|remainder), (when|once|since|because|while) (it|they)`),
  anyOf(POINTING_WORDS, ''),
  /\b(Fig(ure|\.)|Table|Section|Listing|Chapter)s? \(?\d|§/,
];

/** A sentence that sends the reader elsewhere says nothing itself. */
export const REFERS =
  /(^|[,;] |please )(see|refer to|check out|visit)\b|\b(can be found|more (details|information)|mailing list|(described|explained|discussed|documented) (in|later|earlier))\b|: https?:/i;

/** Code that was not marked as code, the labels of an API reference, and small print. */
const NOT_PROSE =
  /\S=|=\S|->|\.\.\.$|^(\p{Ll}\w*|Returns|[\p{Lu} ]+):|^\S+: .*\w: |©|\bCopyright\b|^Permission (is|to)\b|\. \. \./u;

/** Whether it is a whole statement that can be understood away from its paragraph. */
export function standsAlone(sentence: Sentence): boolean {
  const [first = ''] = sentence.text.toLowerCase().split(' ');
  // "Includes a lecture" has its subject in a heading.
  const lacksSubject =
    /\w{3}s$/.test(first) && COMMON.has(first.slice(0, -1)) && !COMMON.has(first);
  return (
    isWhole(sentence) &&
    !lacksSubject &&
    ![...NEEDS_CONTEXT, REFERS].some((words) => words.test(sentence.text))
  );
}

export function isWhole({ text, markdown, isTail, inList }: Sentence): boolean {
  const words = wordCount(text);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return (
    words >= (inList && !/\b(is|are|has|have|must|can|not|\p{Ll}+s) /u.test(text) ? 7 : 4) &&
    !NOT_PROSE.test(markdown.replace(/`[^`]*`/g, 'code')) &&
    words <= 60 &&
    !isTail &&
    /^["“]?[\p{L}`]/u.test(markdown) &&
    /[.。]["”)]?$/.test(text) &&
    count(/\(/g) === count(/\)/g) &&
    count(/[\p{L} ]/gu) > text.length * 0.7
  );
}

/** For telling whether two texts are one, whatever their spacing, quote marks and markup. */
export function lettersOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
