import type { Member } from '../roster/member.ts';
import type { Roster } from '../roster/roster.ts';
import { type Note, UNSET } from './note.ts';
import { isPath, isSameSubject, NoteIndex } from './subjects.ts';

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
  const inDraft = new NoteIndex(drafted);
  const inCommit = new NoteIndex(evidence.committed);
  const inGit = new NoteIndex(evidence.fromGit);
  const isInGit = ({ label }: Note): boolean => inGit.about(label).length > 0;
  // A line that an earlier run cancelled out still holds the value that the last release had.
  const recalled = evidence.committed.filter(
    ({ action, label }) =>
      (action === 'changed' || action === 'renamed') &&
      inGit.about(label).some((event) => event.action === action),
  );
  // With no values to compare, only git can tell that an uncommitted rewording was undone.
  const isUndone = (note: Note): boolean =>
    note.action === 'changed' &&
    note.from === undefined &&
    !labelsOf(note, inDraft).some((label) => inCommit.like({ ...note, label }).length > 0) &&
    !isInGit(note);

  let notes = [...drafted.filter((note) => !isUndone(note)), ...recalled];
  const apply = (event: Note): void => {
    if (event.action === 'renamed') notes = relabelled(notes, event.from, event.label);
    notes.push(event);
  };
  for (const event of evidence.fromGit) apply(event);
  for (const event of evidence.fromDocs) {
    if (!isInGit(event) && !notes.some((note) => undoes(event, note))) apply(event);
  }
  const merged = new NoteIndex();
  return notes.flatMap((note) => {
    const isRepeat = merged.like(note).length > 0;
    merged.add(note);
    return isRepeat ? [] : settle(note, roster);
  });
}

function undoes(event: Note, note: Note): boolean {
  const isOpposite = UNDOES[event.action]?.includes(note.action) ?? false;
  return isOpposite && isSameSubject(event.label, note.label);
}

/** What its subject is called now, and was called before the draft's renames. */
function labelsOf({ label }: Note, inDraft: NoteIndex): string[] {
  const former = inDraft
    .about(label)
    .flatMap((note) => (note.action === 'renamed' && note.label === label ? note.from : []));
  return [label, ...former];
}

function relabelled(notes: readonly Note[], from: string, label: string): Note[] {
  return notes.map((note) =>
    note.action !== 'removed' && isSameSubject(note.label, from) ? { ...note, label } : note,
  );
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
