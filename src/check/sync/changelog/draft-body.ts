import { unique } from '../../../core/collections.ts';
import type { DraftLine } from './changelog.ts';
import { GROUPS, lineOf, type Note } from './note.ts';
import { NoteIndex } from './subjects.ts';

export type Bump = 'major' | 'minor' | 'patch';

interface Group {
  /** Empty for what stands before the first heading. */
  title: string;
  /** Its heading first, after the blank lines above that. */
  lines: DraftLine[];
}

const HEADING = /^\s*#{1,6} +(.*?)\s*$/;

/** Rewrites sync's own lines to say `notes`. Every other line keeps its bytes and its place. */
export function reviseBody(
  lines: readonly DraftLine[],
  notes: readonly Note[],
  depth: number,
  lineEnd: string,
): DraftLine[] {
  const waiting = new Set(notes);
  const index = new NoteIndex(notes);
  const fresh = (text: string, note?: Note): DraftLine => ({ text: lineEnd + text, note });
  const revise = (line: DraftLine): DraftLine[] => {
    const old = line.note;
    if (!old) return [line];
    const note = index.like(old).find((each) => waiting.has(each));
    if (!note) return [];
    waiting.delete(note);
    return [lineOf(note) === lineOf(old) ? line : fresh(lineOf(note), note)];
  };
  const before = groupsOf(lines);
  const groups = before.map(({ title, lines }) => ({ title, lines: lines.flatMap(revise) }));

  const order: string[] = unique(Object.values(GROUPS));
  for (const note of waiting) {
    const title = GROUPS[note.action];
    let group = groups.find((each) => each.title === title);
    if (!group) {
      group = { title, lines: [fresh(''), fresh(`${'#'.repeat(depth + 1)} ${title}`)] };
      const next = groups.findIndex((each) => order.indexOf(each.title) > order.indexOf(title));
      groups.splice(next < 0 ? groups.length : next, 0, group);
    }
    group.lines.push(fresh(lineOf(note), note));
  }
  const wasEmpty = ({ title }: Group): boolean =>
    before.some((group) => group.title === title && isEmpty(group));
  return groups.filter((group) => !isEmpty(group) || wasEmpty(group)).flatMap(({ lines }) => lines);
}

/** People's own lines count too. Undefined when the draft says nothing. */
export function bumpOf(lines: readonly DraftLine[]): Bump | undefined {
  const titles = groupsOf(lines)
    .filter((group) => !isEmpty(group))
    .map(({ title }) => title);
  if (titles.some((title) => /^(removed|breaking)/i.test(title))) return 'major';
  if (titles.some((title) => /^added/i.test(title))) return 'minor';
  return titles.length ? 'patch' : undefined;
}

function groupsOf(lines: readonly DraftLine[]): Group[] {
  let current: Group = { title: '', lines: [] };
  const groups = [current];
  for (const line of lines) {
    const title = HEADING.exec(line.text)?.[1];
    if (title !== undefined) {
      const gap = current.lines.splice(current.lines.findLastIndex(({ text }) => text.trim()) + 1);
      current = { title, lines: gap };
      groups.push(current);
    }
    current.lines.push(line);
  }
  return groups;
}

function isEmpty({ lines }: Group): boolean {
  return lines.every(({ text }) => !text.trim() || HEADING.test(text));
}
