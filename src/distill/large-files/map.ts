import { SkilldocsError } from '../../core/errors.ts';
import { notFound } from '../../core/inputs/expand.ts';
import { findPath, isFolder } from '../../core/inputs/locate.ts';
import { openRepo, type RootOptions } from '../../core/repo/repo.ts';
import { plural } from '../../core/wording.ts';
import { readText, unreadable } from './files.ts';
import { outlineOf, splitLines } from './outline/outline.ts';
import { flatten, lengthOf, type OutlineNode } from './outline/outline-node.ts';

export interface MapOptions extends RootOptions {
  file: string;
  /** Default: `function`. */
  depth?: 'class' | 'function' | 'block';
  /** The id of a section, or a name that only one has. */
  section?: string;
}

export interface MapSection extends OutlineNode {
  /** The same at every depth. */
  id: string;
  children: MapSection[];
}

export interface FileMap {
  version: 1;
  file: string;
  loc: number;
  language: string;
  /** The first line that the parser could not read. */
  syntaxError?: number;
  sections: MapSection[];
  /** The one that was asked for, with its text. */
  section?: MapSection & { content: string };
}

/** A shorter block is quicker read than mapped. */
const LONG_BLOCK = 25;

export async function mapFile(options: MapOptions): Promise<FileMap> {
  const repo = await openRepo({ root: options.root });
  const file = findPath(repo.root, options.file);
  if (file === undefined) throw notFound(options.file);
  if (isFolder(repo.root, file))
    throw new SkilldocsError(`"${options.file}" is a folder.`, 'Name one file in it.');
  const document = readText(repo, file);
  if ('reason' in document) throw unreadable(document);

  const { language, syntaxError, parts } = await outlineOf(document);
  const loc = document.lineCount;
  const all = numbered(withoutDetail(parts), '');
  const listed = options.depth === 'block' ? all : withoutBlocks(all);
  const sections = options.depth === 'class' ? outermost(listed, loc) : listed;
  const map: FileMap = { version: 1, file, loc, language, syntaxError, sections };
  if (options.section === undefined) return map;
  const found = findSection(all, options.section);
  const section = flatten(sections).find(({ id }) => id === found.id) ?? found;
  const lines = splitLines(document).slice(section.start - 1, section.end);
  return { ...map, section: { ...section, content: `${lines.join('\n')}\n` } };
}

/** Drops the blocks that say nothing: an only child, and the inside of a short block. */
function withoutDetail(parts: readonly OutlineNode[]): OutlineNode[] {
  return parts.map((part) => {
    let children = withoutDetail(part.children);
    const [only, ...others] = children;
    if (only?.kind === 'block' && others.length === 0) children = only.children;
    if (part.kind === 'block' && lengthOf(part) < LONG_BLOCK) children = withoutBlocks(children);
    const methods = children.filter(({ kind }) => kind === 'function').length;
    if (part.kind !== 'class' || methods === 0) return { ...part, children };
    const count = plural(methods, 'method');
    const summary = part.summary === part.name ? count : `${part.summary} (${count})`;
    return { ...part, summary, children };
  });
}

function withoutBlocks<Each extends OutlineNode & { children: Each[] }>(
  parts: readonly Each[],
): Each[] {
  return parts.flatMap((part) => {
    const children = withoutBlocks<Each>(part.children);
    return part.kind === 'block' ? children : [{ ...part, children }];
  });
}

/** The top level with the classes in it. A title that spans the file is no level. */
function outermost(sections: readonly MapSection[], loc: number): MapSection[] {
  return sections.map((section) => {
    const isWrapper = section.kind === 'section' && lengthOf(section) > loc * 0.8;
    const kept = section.children.filter(
      ({ kind }) => isWrapper || kind === 'class' || kind === 'module' || kind === 'type',
    );
    return { ...section, children: outermost(kept, loc) };
  });
}

/** Blocks are counted apart, as `2b-i`, so that showing them renames nothing else. */
function numbered(
  parts: readonly OutlineNode[],
  parent: string,
  owner = { id: parent, count: 0 },
): MapSection[] {
  let blocks = 0;
  return parts.map(({ kind, name, start, end, summary, children }) => {
    const isBlock = kind === 'block';
    const id = isBlock
      ? `${parent}-${roman(++blocks)}`
      : owner.id + (/\d$/.test(owner.id) ? alphabeticLabel(++owner.count) : ++owner.count);
    const inner = numbered(children, id, isBlock ? owner : undefined);
    return { id, name, kind, start, end, summary, children: inner };
  });
}

function alphabeticLabel(count: number): string {
  const last = String.fromCharCode(97 + ((count - 1) % 26));
  return count > 26 ? alphabeticLabel(Math.floor((count - 1) / 26)) + last : last;
}

const ONES = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
const TENS = ['', 'x', 'xx', 'xxx', 'xl', 'l', 'lx', 'lxx', 'lxxx', 'xc'];
const HUNDREDS = ['', 'c', 'cc', 'ccc', 'cd', 'd', 'dc', 'dcc', 'dccc', 'cm'];

function roman(count: number): string {
  const digit = (place: number): number => Math.floor(count / place) % 10;
  const thousands = 'm'.repeat(Math.floor(count / 1000));
  return thousands + HUNDREDS[digit(100)] + TENS[digit(10)] + ONES[digit(1)];
}

function findSection(sections: readonly MapSection[], wanted: string): MapSection {
  const all = flatten(sections);
  const named = all.filter(({ name }) => name === wanted || name === `${wanted}()`);
  const found = all.find(({ id }) => id === wanted) ?? (named.length === 1 ? named[0] : undefined);
  if (found) return found;
  throw named.length > 1
    ? new SkilldocsError(
        `${named.length} sections are named "${wanted}".`,
        `Give one of their ids: ${named.map(({ id }) => id).join(', ')}.`,
      )
    : new SkilldocsError(`There is no section "${wanted}".`, 'Leave out --section to see the ids.');
}
