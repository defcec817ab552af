import { statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../../core/collections.ts';
import type { Change } from '../../../core/repo/change.ts';
import { isAbsent } from '../../validate/partial-clone.ts';
import type { Member } from '../roster/member.ts';
import type { Roster } from '../roster/roster.ts';

/** One member on both sides of a change. */
export interface MemberChange {
  /** Absent when it was added. */
  before: Member | undefined;
  /** Absent when it was deleted. */
  after: Member | undefined;
}

export interface ChangedFile {
  path: string;
  status: 'added' | 'modified' | 'renamed' | 'deleted' | 'unchanged';
  /** For a rename, the old path. */
  from?: string;
}

const DAY_MS = 24 * 60 * 60 * 1000;
/** Git's own threshold, so that staging a rename does not change the verdict. */
const MIN_SIMILARITY = 0.5;

export function memberChanges(change: Change, before: Roster, after: Roster): MemberChange[] {
  const touched = new Set(change.paths);
  const origins = new Map([...change.renames].map(([from, to]) => [to, from]));
  const pairs = after.members.map((member): MemberChange => {
    const known = member.entry
      ? member.paths.map((path) => before.at(path) ?? before.at(origins.get(path) ?? ''))
      : before.named(member.kind, member.name);
    return { before: known.find((each) => each?.kind === member.kind), after: member };
  });
  const kept = new Set(pairs.map((pair) => pair.before));
  const lost = before.members.filter(
    (member) => !kept.has(member) && !member.paths.some((path) => after.at(path)),
  );
  // Git sees no rename in a file that was moved and edited but not yet staged.
  const untracked = pairs.filter(
    (pair) => !pair.before && pair.after?.entry && !change.after.entry(pair.after.entry.path)?.blob,
  );
  const deleted = lost.flatMap((member): MemberChange[] => {
    const moved = closest(member, untracked);
    if (moved) moved.before = member;
    return moved ? [] : [{ before: member, after: undefined }];
  });
  const isTouched = (member: Member | undefined): boolean =>
    !member || [...member.paths, member.entry?.document.path ?? ''].some((p) => touched.has(p));
  // A partial clone may lack the old content of a file, which does not make the file new.
  const isComparable = ({ before, after }: MemberChange): boolean =>
    before !== undefined || !after?.paths.some((path) => isAbsent(change.before, path));
  const changed = pairs.filter((pair) => isTouched(pair.before) || isTouched(pair.after));
  return [...changed.filter(isComparable), ...deleted];
}

export function changedFiles(changes: readonly MemberChange[]): ChangedFile[] {
  return changes.flatMap(({ before, after }): ChangedFile[] => {
    const [from, path] = [before?.paths[0], after?.paths[0]];
    if (!path) return from ? [{ path: from, status: 'deleted' }] : [];
    if (!from) return [{ path, status: 'added' }];
    const stayed = after?.paths.some((each) => before?.paths.includes(each));
    return [stayed ? { path, status: 'modified' } : { path, status: 'renamed', from }];
  });
}

/** Without git, all that can be told is which files were written in the last day. */
export function recentlyWritten(root: string, { members }: Roster): ChangedFile[] {
  const writtenAt = (path: string): number =>
    statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return members
    .flatMap(({ paths }) => paths)
    .filter((path) => Date.now() - writtenAt(path) < DAY_MS)
    .map((path) => ({ path, status: 'modified' }));
}

function closest(lost: Member, pairs: readonly MemberChange[]): MemberChange | undefined {
  return pairs
    .filter(({ before, after }) => !before && after?.kind === lost.kind)
    .map((pair) => ({ pair, score: similarity(lost, pair.after) }))
    .filter(({ score }) => score >= MIN_SIMILARITY)
    .sort((a, b) => b.score - a.score)[0]?.pair;
}

/** The share of the larger file that stands in lines which both have. */
function similarity(a: Member, b: Member | undefined): number {
  const [first = '', second = ''] = [a, b].map((member) => member?.entry?.document.text);
  const unmatched = groupBy(first.split(/\r?\n/), (line) => line);
  const shared = second.split(/\r?\n/).filter((line) => unmatched.get(line)?.pop() !== undefined);
  return shared.join('\n').length / Math.max(first.length, second.length, 1);
}
