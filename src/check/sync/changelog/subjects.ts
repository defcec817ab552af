import { bareName } from '../../../catalog/spawn-graph.ts';
import { append } from '../../../core/collections.ts';
import type { Note } from './note.ts';

/** Finds notes by what they are about, since one commit may bring thousands. */
export class NoteIndex {
  readonly #bySubject = new Map<string, Note[]>();

  constructor(notes: readonly Note[] = []) {
    for (const note of notes) this.add(note);
  }

  add(note: Note): void {
    for (const key of new Set(labelsIn(note).map(subjectKey))) append(this.#bySubject, key, note);
  }

  /** A rename is about its old name too. */
  about(label: string): Note[] {
    return (this.#bySubject.get(subjectKey(label)) ?? []).filter((note) =>
      labelsIn(note).some((each) => isSameSubject(each, label)),
    );
  }

  /** Those with the same kind of news about the same thing, whatever the values. */
  like(note: Note): Note[] {
    return this.about(note.label).filter(
      (other) => topicOf(other) === topicOf(note) && isSameSubject(other.label, note.label),
    );
  }
}

/** A label grows into a path when a namesake appears, and a row may give just the name. */
export function isSameSubject(a: string, b: string): boolean {
  return isPath(a) && isPath(b) ? a === b : subjectKey(a) === subjectKey(b);
}

export function isPath(label: string): boolean {
  return label.indexOf('/') > 0;
}

function subjectKey(label: string): string {
  // A skill always goes by its path, as all their files have one name.
  if (/\/skill\.md$/i.test(label) && isPath(label)) return label;
  return `${/^\/|(^|\/)commands\//.test(label) ? '/' : ''}${bareName(label)}`;
}

function labelsIn(note: Note): string[] {
  return note.action === 'renamed' ? [note.label, note.from] : [note.label];
}

function topicOf(note: Note): string {
  return note.action === 'changed' ? note.field : note.action;
}
