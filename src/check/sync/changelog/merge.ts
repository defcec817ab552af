import { bareName } from '../../../catalog/spawn-graph.ts';
import type { Member } from '../roster/member.ts';
import type { Roster } from '../roster/roster.ts';
import { type Note, UNSET } from './note.ts';

export interface Evidence {
  /** The draft as the last commit has it. */
  committed: readonly Note[];
  /** What git shows since that commit. */
  fromGit: readonly Note[];
  /** What the docs turned out to have missed. */
  fromDocs: readonly Note[];
}

/** A row that comes or goes may only take back what an earlier run drafted. */
const UNDOES: Partial<Record<Note['action'], Note['action'][]>> = {
  added: ['removed'],
  removed: ['added', 'renamed'],
};

/**
 * The draft's net effect since the last release. Two changes to a model become one, a change that
 * was undone disappears, and merging the same evidence again changes nothing.
 */
export function mergeNotes(drafted: readonly Note[], evidence: Evidence, roster: Roster): Note[] {
  const { committed, fromGit, fromDocs } = evidence;
  const isInGit = (note: Note): boolean => fromGit.some((event) => concerns(event, note));
  // A line that an earlier run cancelled out still holds the value that the last release had.
  const recalled = committed.filter(
    (note) =>
      (note.action === 'changed' || note.action === 'renamed') &&
      fromGit.some((event) => event.action === note.action && concerns(event, note)),
  );
  // With no values to compare, only git can tell that an uncommitted rewording was undone.
  const isUndone = (note: Note): boolean =>
    note.action === 'changed' &&
    note.from === undefined &&
    !labelsOf(note, drafted).some((label) =>
      committed.some((other) => isSameNews(other, { ...note, label })),
    ) &&
    !isInGit(note);

  let notes = [...drafted.filter((note) => !isUndone(note)), ...recalled];
  for (const event of fromGit) notes = apply(notes, event);
  for (const event of fromDocs) {
    if (isInGit(event)) continue;
    const opposite = UNDOES[event.action] ?? [];
    const cancels = notes.some((note) => opposite.includes(note.action) && concerns(event, note));
    if (!cancels) notes = apply(notes, event);
  }
  return notes
    .filter((note, index) => notes.findIndex((other) => isSameNews(other, note)) === index)
    .flatMap((note) => settle(note, roster));
}

/** The same kind of news about the same thing, whatever the values. */
export function isSameNews(a: Note, b: Note): boolean {
  const fieldOf = (note: Note): string => (note.action === 'changed' ? note.field : note.action);
  return fieldOf(a) === fieldOf(b) && isSameSubject(a.label, b.label);
}

/** What its subject is called now, and was called before the draft's renames. */
function labelsOf({ label }: Note, drafted: readonly Note[]): string[] {
  const former = drafted.flatMap((note) =>
    note.action === 'renamed' && note.label === label ? note.from : [],
  );
  return [label, ...former];
}

function apply(notes: readonly Note[], event: Note): Note[] {
  if (event.action !== 'renamed') return [...notes, event];
  const follows = (note: Note): boolean =>
    note.action !== 'removed' && isSameSubject(note.label, event.from);
  return [...notes.map((note) => (follows(note) ? { ...note, label: event.label } : note)), event];
}

/** Holds a note against the present: drops it if it is no longer true, and updates its values. */
function settle(note: Note, roster: Roster): Note[] {
  const [member, namesake] = membersLabelled(note.label, roster);
  if (note.action === 'removed') return member ? [] : [note];
  if (!member) return [];
  if (note.action === 'renamed') return note.from === note.label ? [] : [note];
  if (note.action === 'added' || note.from === undefined) return [note];
  if (namesake || member.defects.length > 0) return note.to === undefined ? [] : [note];
  const to = member.facts[note.field] ?? UNSET;
  return to === note.from ? [] : [{ ...note, to }];
}

function membersLabelled(label: string, roster: Roster): Member[] {
  if (!isPath(label)) return roster.named(label.startsWith('/') ? 'command' : 'agent', label);
  const member = roster.at(label);
  return member ? [member] : [];
}

function concerns(event: Note, { label }: Note): boolean {
  return (
    isSameSubject(event.label, label) ||
    (event.action === 'renamed' && isSameSubject(event.from, label))
  );
}

/** A label grows into a path when a namesake appears, and a row may give just the name. */
function isSameSubject(a: string, b: string): boolean {
  if (isPath(a) && isPath(b)) return a === b;
  const isCommand = (label: string): boolean => /^\/|(^|\/)commands\//.test(label);
  return isCommand(a) === isCommand(b) && bareName(a) === bareName(b);
}

function isPath(label: string): boolean {
  return label.indexOf('/') > 0;
}
