import type { Document } from '../../../core/markdown/document.ts';
import { type DocSection, Outline } from '../layout/outline.ts';
import { type Note, parseNote } from './note.ts';

/** A line of the draft, with the line end that stands before it. */
export interface DraftLine {
  text: string;
  /** Set when sync wrote it. */
  note?: Note;
}

export interface Changelog {
  /** The newest entry that is no draft. */
  release: DocSection | undefined;
  draft: DocSection | undefined;
  /** Everything under the draft's heading. */
  lines: DraftLine[];
  notes: Note[];
}

export const VERSION = /(?<![\w.])v?(\d+\.\d+(?:\.\d+(?:-[a-z][\w.]*)?)?)(?![\w.])/i;

export function readChangelog(document: Document): Changelog {
  const { parts } = new Outline(document);
  const isDraft = ({ title }: DocSection): boolean => /\[DRAFT\]/i.test(title);
  const release = parts.find(
    (part) => !isDraft(part) && /^\W*(version |release )?v?\d+\.\d/i.test(part.title),
  );
  // One below a release is history: someone forgot to take its mark off.
  const draft = parts.find((part) => isDraft(part) && part.start < (release?.start ?? Infinity));
  const body = draft ? document.text.slice(draft.headingEnd, draft.contentEnd) : '';
  const lines = (body.match(/(\r\n?|\n)[^\r\n]*/g) ?? []).map((text, index, all): DraftLine => {
    // Words that people added under a line make all of it theirs.
    const isContinued = /^[\r\n]+[ \t]+\S/.test(all[index + 1] ?? '');
    return { text, note: isContinued ? undefined : parseNote(text.replace(/^[\r\n]+/, '')) };
  });
  return { release, draft, lines, notes: lines.flatMap(({ note }) => note ?? []) };
}

export function versionOf(part: DocSection | undefined): string | undefined {
  return VERSION.exec(part?.title ?? '')?.[1];
}
