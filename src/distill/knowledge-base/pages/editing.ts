import { isDeepStrictEqual } from 'node:util';
import { Document } from '../../../core/markdown/document.ts';
import { readFrontMatter } from '../../../core/markdown/front-matter.ts';
import { findFrontMatter } from '../../../core/markdown/front-matter-block.ts';
import { headingsOf } from '../../../core/markdown/outline.ts';
import { frontMatterOf, yamlFields } from '../../../core/markdown/write-front-matter.ts';
import { applyEdits, type Edit } from '../../../core/text-edits.ts';
import { withBlock } from './regions.ts';

export type Fields = Record<string, unknown>;

/** Sets front matter fields, and leaves the others as they are written. `null` removes one. */
export function withFields(text: string, fields: Fields): string {
  const block = findFrontMatter(text);
  const { data, fields: written } = readFrontMatter(text);
  const edits: Edit[] = [];
  let added = '';
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined || isDeepStrictEqual(data[key], value)) continue;
    const yaml = value === null ? '' : yamlFields({ [key]: value }, { bareDates: true });
    const field = written.find((each) => each.key === key);
    if (field) {
      const end = text.indexOf('\n', field.end) + 1 || text.length;
      edits.push({ start: field.start, end, text: yaml });
    } else added += yaml;
  }
  if (!block) return added ? `${frontMatterOf(added)}${text && '\n'}${text}` : text;
  return applyEdits(text, [
    ...edits,
    { start: block.contentEnd, end: block.contentEnd, text: added },
  ]);
}

/** A field that may be one string or a list of them. */
export function nonEmptyStrings(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string' && each !== '') as string[];
}

/** Adds a list item to the section with this title, which is made at the end if there is none. */
export function withItem(text: string, title: string, item: string): string {
  const document = new Document('page.md', Buffer.from(text));
  const headings = headingsOf(document);
  const at = headings.findIndex((each) => each.title.toLowerCase() === title.toLowerCase());
  if (at < 0) return withBlock(text, `## ${title}\n\n- ${item}`);
  const offsetOf = (line?: number): number =>
    line ? document.offsetAt({ line, column: 1 }) : text.length;
  const start = offsetOf(headings[at]?.line);
  const [section = ''] = text
    .slice(start, offsetOf(headings[at + 1]?.line))
    .split('\n<!-- knowledge:');
  const end = start + section.trimEnd().length;
  const gap = /^\s*- .*$/.test(section.trimEnd().split('\n').at(-1) ?? '') ? '\n' : '\n\n';
  return `${text.slice(0, end)}${gap}- ${item}${text.slice(end) || '\n'}`;
}
