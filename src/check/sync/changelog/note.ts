import type { Kind } from '../../../catalog/types.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import type { MemberChange } from '../discovery/changes.ts';
import { FIELDS, type Field, isLegible, type Member } from '../roster/member.ts';
import { summaryOf } from '../roster/summary.ts';

/** One line of a draft entry. Lines are read back, so that a later run can revise them. */
export type Note = { label: string } & (
  | { action: 'added'; kind: Kind; summary: string }
  | { action: 'removed'; kind: Kind }
  | { action: 'renamed'; from: string }
  /** A description is too long to quote, so it has no `from` and `to`. */
  | { action: 'changed'; field: Field; from?: string; to?: string }
);

export const GROUPS = {
  added: 'Added',
  changed: 'Changed',
  renamed: 'Changed',
  removed: 'Removed',
} as const;

/** The value of a field that is not set. */
export const UNSET = 'none';

/** Each run of backticks is taken whole, or a long one would be tried in every division. */
const CODE = '`+(?!`).+?(?<!`)`+(?!`)';
const VALUE = `[\\w.+-]+|${CODE}`;
const LINE = new RegExp(
  `^[-*+] (?<label>${CODE}) - (?:` +
    '(?<action>New|Removed) (?<kind>agent|command|skill)(?:: (?<summary>.*))?' +
    `|Renamed from (?<old>${CODE})` +
    `|Updated (?<field>${FIELDS.join('|')})(?: from (?<from>${VALUE}) to (?<to>${VALUE}))?` +
    ')$',
);

/** Its summary is plain text, until `planChangelog` escapes it for the file that it goes into. */
export function additionOf(member: Member): Note {
  const { kind, label } = member;
  return { action: 'added', kind, label, summary: summaryOf(member) };
}

export function renameOf(from: string, { label }: Member): Note {
  return { action: 'renamed', label, from };
}

/** What a change means to readers. An edit to the body or to a date means nothing. */
export function notesOf({ before, after }: MemberChange): Note[] {
  if (!after)
    return before?.listed ? [{ action: 'removed', kind: before.kind, label: before.label }] : [];
  if (!after.listed) return [];
  if (!before?.listed) return isLegible(after) ? [additionOf(after)] : [];
  const isRenamed = before.label !== after.label && !after.paths.includes(before.paths[0] ?? '');
  const isComparable = before.defects.length + after.defects.length === 0;
  const fields = FIELDS.filter(
    (field) =>
      isComparable &&
      before.facts[field] !== after.facts[field] &&
      !(isRenamed && field === 'name'),
  );
  return [
    ...(isRenamed ? [renameOf(before.label, after)] : []),
    ...fields.map((field): Note => {
      const from = field === 'description' ? undefined : (before.facts[field] ?? UNSET);
      return { action: 'changed', label: after.label, field, from };
    }),
  ];
}

export function lineOf(note: Note): string {
  return `- ${codeSpan(note.label)} - ${wordingOf(note)}`;
}

/** Undefined for a line that people wrote or reworded, which is theirs from then on. */
export function parseNote(line: string): Note | undefined {
  const found = LINE.exec(line.trimEnd())?.groups;
  if (!found) return undefined;
  const unquote = (text?: string): string | undefined => text?.replace(/^(`+)( ?)(.*)\2\1$/, '$3');
  const label = unquote(found.label) ?? '';
  const kind = found.kind as Kind;
  if (found.action === 'New') return { action: 'added', label, kind, summary: found.summary ?? '' };
  if (found.action) return found.summary ? undefined : { action: 'removed', label, kind };
  if (found.old) return { action: 'renamed', label, from: unquote(found.old) ?? '' };
  const field = found.field as Field;
  return { action: 'changed', label, field, from: unquote(found.from), to: unquote(found.to) };
}

function wordingOf(note: Note): string {
  const quote = (value = UNSET): string =>
    /^[a-z\d]+([.-][a-z\d]+)*$/i.test(value) ? value : codeSpan(value);
  switch (note.action) {
    case 'added':
      return `New ${note.kind}${note.summary && `: ${note.summary}`}`;
    case 'removed':
      return `Removed ${note.kind}`;
    case 'renamed':
      return `Renamed from ${codeSpan(note.from)}`;
    case 'changed':
      return note.from === undefined
        ? `Updated ${note.field}`
        : `Updated ${note.field} from ${quote(note.from)} to ${quote(note.to)}`;
  }
}
