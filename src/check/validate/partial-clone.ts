import { NOT_IN_CLONE, type Snapshot } from '../../core/repo/snapshot.ts';

export const FETCH_ABSENT = 'Run "git sparse-checkout add" with its folder to fetch it.';

/**
 * Whether reading `path` met content that a partial clone left on the server. That limits a check,
 * and is no fault of the file.
 */
export function isAbsent(snapshot: Snapshot, path: string): boolean {
  return snapshot.unreadable.get(path) === NOT_IN_CLONE;
}
