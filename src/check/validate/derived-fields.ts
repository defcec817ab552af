import { stripVTControlCharacters } from 'node:util';
import { firstParagraphOf, titleOf } from '../../catalog/introduction.ts';
import { slugifierFor } from '../../catalog/slugs.ts';
import type { Document } from '../../core/markdown/document.ts';
import { quoted } from '../../core/markdown/front-matter.ts';
import { plainText } from '../../core/markdown/parse.ts';
import { frontMatterOf, yamlFields } from '../../core/markdown/write-front-matter.ts';
import { secretsIn } from '../../core/secrets.ts';
import type { Edit } from '../../core/text-edits.ts';
import { shorten } from '../../core/wording.ts';
import type { Subject } from './inspection.ts';
import { fieldOf } from './places.ts';
import { MAX_LENGTHS } from './rules/long-field.ts';

/** Adds a name from the file's place and a description from its body. Nothing is made up. */
export async function insertFields(subject: Subject, keys: readonly string[]): Promise<Edit[]> {
  const { document, stem } = subject;
  const { lineEnd, frontMatterBlock: block } = document;
  const summary = [introductionOf(document), titleOf(document)].find(
    (text) => text && secretsIn(text).length === 0,
  );
  const slug = (await slugifierFor([stem]))(stem);
  const name = keys.includes('name') ? yamlFields({ name: slug }).trimEnd() + lineEnd : '';
  const description =
    keys.includes('description') && summary
      ? `description: ${quoted(shorten(withoutControls(summary), MAX_LENGTHS.description))}${lineEnd}`
      : '';
  const insert = (start: number, text: string): Edit[] =>
    text ? [{ start, end: start, text }] : [];

  if (!block) return summary ? insert(0, frontMatterOf(name + description, lineEnd)) : [];
  const nameEnd = fieldOf(document, 'name')?.end;
  const belowName =
    nameEnd && document.offsetAt({ line: document.positionAt(nameEnd).line + 1, column: 1 });
  return [
    ...insert(block.contentStart, name),
    ...insert(belowName ?? block.contentStart, description),
  ];
}

/** "Version: 1.0" describes nothing, and a lead-in says nothing without its list. */
function introductionOf(document: Document): string | undefined {
  const paragraph = firstParagraphOf(document);
  if (!paragraph || /^[\w ]{1,20}: \S+$/.test(paragraph)) return undefined;
  if (!/[:：]$/.test(paragraph)) return paragraph;
  const { children } = document.tree;
  const list = children.find(
    (node, index) =>
      node.type === 'list' &&
      shorten(plainText(children[index - 1] ?? node), Number.POSITIVE_INFINITY) === paragraph,
  );
  return list?.type === 'list'
    ? `${paragraph} ${list.children.map(plainText).join('; ')}`
    : undefined;
}

function withoutControls(text: string): string {
  return stripVTControlCharacters(text).replace(/\p{Cc}/gu, ' ');
}
