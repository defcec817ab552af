import { encodePath } from '../../../core/markdown/links.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import { folderOf, nameOf, relativePath } from '../../../core/paths.ts';
import type { Edit } from '../../../core/text-edits.ts';
import { callName, type Member } from '../roster/member.ts';
import { asText } from './columns.ts';
import { looksLikeName, type Reference } from './references.ts';

// A table names things in a style of its own: by file or by name, in code, in bold, as a link.

/** How a neighbour is written. */
export interface Style extends Pick<Reference, 'written' | 'isCode' | 'isBold'> {
  isLinked: boolean;
}

export const GENERATED_STYLE: Style = { written: '', isCode: true, isBold: false, isLinked: true };

export function styleOf({ written, isCode, isBold, link }: Reference): Style {
  return { written, isCode, isBold, isLinked: link !== undefined };
}

export function subjectCell(member: Member, style: Style, doc: string): string {
  const written = spellLike(style.written, member);
  const name = style.isCode ? codeSpan(written) : asText(written, doc);
  const [path] = member.paths;
  const linked = style.isLinked && path ? `[${name}](${linkTo(path, doc)})` : name;
  return style.isBold ? `**${linked}**` : linked;
}

/** Points a reference at `member`. Link text that is no name is someone's wording, and stays. */
export function retarget(reference: Reference, member: Member, doc: string): Edit[] {
  const { written, start, end, isCode, link } = reference;
  const edits: Edit[] = [];
  const isWording =
    !isCode && !looksLikeName({ ...reference, link: undefined }) && /[A-Z ]/.test(written);
  if (!isWording && !stillNames(written, member)) {
    const name = spellLike(written, member);
    edits.push({ start, end, text: isCode ? name.replaceAll('`', "'") : asText(name, doc) });
  }
  const [path] = member.paths;
  if (link && path && !member.paths.includes(link.target)) {
    edits.push({ start: link.start, end: link.end, text: linkTo(path, doc) });
  }
  return edits;
}

function stillNames(written: string, { name, stem, paths }: Member): boolean {
  if (/\.md$/i.test(written)) return paths.some((path) => `/${path}`.endsWith(`/${written}`));
  const bare = written.replace(/^.*[/:@]/, '').toLowerCase();
  return [name, stem].some((each) => [bare, written.toLowerCase()].includes(each.toLowerCase()));
}

function spellLike(written: string, member: Member): string {
  const [path] = member.paths;
  if (path && /\.md$/i.test(written)) return written.includes('/') ? path : nameOf(path);
  if (written.startsWith('@')) return `@${member.name}`;
  if (!written.startsWith('/')) return written ? member.name : callName(member);
  const plugin = written.includes(':') ? member.entry?.plugins[0] : undefined;
  return plugin ? `/${plugin}:${member.name}` : `/${member.name}`;
}

function linkTo(path: string, doc: string): string {
  return encodePath(relativePath(folderOf(doc), path));
}
