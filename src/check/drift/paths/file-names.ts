import { groupBy } from '../../../core/collections.ts';
import { sharedBy } from '../../../core/memo.ts';
import { nameOf } from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';

const byName = sharedBy((snapshot: Snapshot) =>
  groupBy([...snapshot.paths, ...snapshot.folders], (path) => nameOf(path).toLowerCase()),
);

/** The files and folders with the same last name as `path`, in any letter case. */
export function namesakes(snapshot: Snapshot, path: string): readonly string[] {
  return byName(snapshot).get(nameOf(path).toLowerCase()) ?? [];
}

/** The files and folders whose path ends with `tail`, less any `./` and `../` in front of it. */
export function endingWith(snapshot: Snapshot, tail: string): string[] {
  const bare = tail.replace(/^(\.{0,2}\/)+|\/$/g, '');
  return namesakes(snapshot, bare).filter((path) => `/${path}`.endsWith(`/${bare}`));
}

export function inOtherCase(snapshot: Snapshot, path: string): string | undefined {
  const matches = namesakes(snapshot, path).filter(
    (each) => each.toLowerCase() === path.toLowerCase(),
  );
  return matches.length === 1 ? matches[0] : undefined;
}
