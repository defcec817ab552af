import { Document } from '../../../core/markdown/document.ts';
import { readFrontMatter } from '../../../core/markdown/front-matter.ts';
import { findFrontMatter } from '../../../core/markdown/front-matter-block.ts';
import { headingsOf } from '../../../core/markdown/outline.ts';
import { escapeMarkdown } from '../../../core/markdown/write.ts';
import type { Fields } from './editing.ts';

/** The parts of a summary page in order: each one's heading, and others that mean the same. */
const SECTIONS = {
  summary: ['Summary', /summary|overview|abstract/i],
  claims: ['Key claims', /claims|findings|takeaways|key points/i],
  method: ['Method', /method/i],
  limitations: ['Limitations', /limitations/i],
  entities: ['Entities', /entities/i],
  concepts: ['Concepts', /concepts/i],
  relationships: ['Relationships', /relationships/i],
  outline: ['Outline', /outline/i],
} as const;

/** Markdown. `about` says where the page comes from and how it was made. */
export type Parts = Partial<Record<keyof typeof SECTIONS | 'about', string>>;

const PLACEHOLDER = /\{\{\s*([\w.-]+)\s*\}\}/g;

/**
 * A part goes to its placeholder, or else under a heading that names it, or else at the end: a
 * template orders the page and never loses any of it. `values` are plain text.
 */
export function fillTemplate(
  template = '# {{title}}\n',
  parts: Parts,
  values: Record<string, string>,
): { fields: Fields; body: string } {
  const bodyStart = findFrontMatter(template)?.end ?? 0;
  const lines = template.slice(bodyStart).trim().split('\n');
  const headings = headingsOf(new Document('template.md', Buffer.from(lines.join('\n'))));
  const named = new Set([...template.matchAll(PLACEHOLDER)].map((match) => match[1]));
  const put = (line: number, name: string): void => {
    lines[line - 1] += `\n\n{{${name}}}${lines[line]?.trim() ? '\n' : ''}`;
  };
  let [opening, ending] = ['', ''];
  if (named.has('about')) opening = '';
  else if (headings[0]?.depth === 1) put(headings[0].line, 'about');
  else opening = '# {{title}}\n\n{{about}}\n\n';
  for (const [name, [title, synonyms]] of Object.entries(SECTIONS)) {
    if (named.has(name) || !parts[name as keyof Parts]) continue;
    const heading = headings.find((each) => each.depth > 1 && synonyms.test(each.title));
    if (heading) put(heading.line, name);
    else ending += `\n\n## ${title}\n\n{{${name}}}`;
  }
  const plain = new Map(Object.entries(values));
  const markdown = new Map(Object.entries(parts));
  const body = (opening + lines.join('\n') + ending).replace(
    PLACEHOLDER,
    (_, name: string) => markdown.get(name) ?? escapeMarkdown(plain.get(name) ?? ''),
  );

  // Braces mean something in YAML, so the fields are parsed with stand-ins and filled afterwards.
  const { data } = readFrontMatter(template.slice(0, bodyStart).replace(PLACEHOLDER, '⟦$1⟧'));
  const fields = JSON.parse(JSON.stringify(data), (_, value: unknown) =>
    typeof value === 'string'
      ? value.replace(/⟦(.*?)⟧/g, (_, name) => plain.get(name) ?? '')
      : value,
  );
  return { fields, body: body.replace(/\n{3,}/g, '\n\n').trim() };
}
