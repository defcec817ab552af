import type { Paragraph } from 'mdast';
import type { Document } from '../../../core/markdown/document.ts';
import { plainLineOf, plainText } from '../../../core/markdown/parse.ts';
import { firstSentence, sentenceEnds } from '../../../core/prose/sentences.ts';
import { shorten } from '../../../core/wording.ts';
import type { Member } from './member.ts';

const MAX_LENGTH = 160;
/** "Code reviewer." says too little by itself, so the next sentence comes along. */
const MIN_LENGTH = 30;

/** One line for a table cell: how its description begins, or else its body. */
export function summaryOf({ facts, entry }: Member): string {
  const text = facts.description ?? (entry && (openingOf(entry.document) ?? entry.description));
  // Descriptions often go on with escaped line ends and examples meant for the model.
  const [lead = ''] = (text ?? '').split(/\\n\\n|\s*(?:Examples?:\s*)?(?:\\n)?<example>/);
  return shorten(firstSentence(lead, MIN_LENGTH), MAX_LENGTH);
}

function openingOf(document: Document): string | undefined {
  const opening = document.tree.children
    .filter((node) => node.type === 'paragraph')
    .slice(0, 5)
    .find(isProse);
  if (!opening) return undefined;
  const text = plainLineOf(opening);
  // A closing colon leads into a list that the cell will not have.
  return text.endsWith(':') ? text.slice(0, sentenceEnds(text).at(-1) ?? -1) : text;
}

/** As opposed to a usage line, or a label such as "**Model**: haiku". */
function isProse(paragraph: Paragraph): boolean {
  const text = plainText(paragraph);
  const [first] = paragraph.children;
  const isLabel = first?.type === 'strong' && /:/.test(text.slice(0, plainText(first).length + 1));
  return text.length >= 20 && !isLabel && !/^(\/|\w+: )/.test(text);
}
