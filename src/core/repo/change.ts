import { SkilldocsError } from '../errors.ts';
import { nameOf } from '../paths.ts';
import { type Repo, requireGit } from './repo.ts';
import { Snapshot } from './snapshot.ts';

/** Two states of the repo, and what differs between them. */
export interface Change {
  before: Snapshot;
  after: Snapshot;
  /** The commit that `before` shows. Absent before the first commit. */
  base: string | undefined;
  /** Whether `after` is the index, as opposed to the working tree. */
  staged: boolean;
  /** Every path that was added, modified or deleted; a rename counts under both names. */
  paths: string[];
  /** Old path to new path. */
  renames: Map<string, string>;
  /** When the change concludes a merge: the same `after`, compared with each other parent. */
  otherParents?: Change[];
}

export interface ChangeOptions {
  /** Judge the index, and report only what the next commit breaks. */
  staged?: boolean;
  /** Report only what broke since this branch left that revision. */
  since?: string;
}

/** Undefined when the options ask for no comparison. */
export async function changeOf(repo: Repo, options: ChangeOptions): Promise<Change | undefined> {
  const { staged = false, since } = options;
  if (!staged && since === undefined) return undefined;
  if (since !== undefined) return compareWith(repo, await mergeBase(repo, since), staged);
  const [change, heads] = await Promise.all([
    compareWith(repo, repo.head, true),
    repo.mergeHeads(),
  ]);
  if (heads.length === 0) return change;
  const otherParents = await Promise.all(heads.map((head) => compareWith(repo, head, true)));
  return { ...change, otherParents };
}

/** A merge as each of its parents sees it, HEAD first. Any other change has one side. */
export function sidesOf(change: Change): Change[] {
  const { otherParents, ...own } = change;
  if (!otherParents) return [change];
  const sides = [own, ...otherParents];
  return sides.map((side) => ({ ...side, otherParents: sides.filter((each) => each !== side) }));
}

/** From one parent of a merge to another. Files are paired by their names in the result. */
export function betweenParents(from: Change, to: Change): Change {
  const [before, after] = [from.before, to.before];
  const { removed, written } = differences(before, after);
  const oldNames = oldNamesIn(to);
  const renames = removed.flatMap((path): [string, string][] => {
    const merged = from.renames.get(path) ?? path;
    const name = oldNames.get(merged) ?? merged;
    return after.entry(name) ? [[path, name]] : [];
  });
  const paths = [...removed, ...written];
  return { before, after, base: from.base, staged: true, paths, renames: new Map(renames) };
}

/** New path to old path. */
export function oldNamesIn({ renames }: Change): Map<string, string> {
  return new Map([...renames].map(([from, to]) => [to, from]));
}

/** From a commit to the index or the working tree. */
export async function compareWith(
  repo: Repo,
  base: string | undefined,
  staged: boolean,
): Promise<Change> {
  const git = requireGit(repo.git, repo.root);
  const [before, after] = await Promise.all([
    base ? repo.at(base) : Snapshot.of(repo.root, git, new Map()),
    staged ? repo.staged() : repo.working(),
  ]);
  const { removed, written } = differences(before, after);
  const added = written.filter((path) => !before.entry(path));
  const renames = new Map<string, string>();
  if (base && removed.length && added.length) {
    const args = ['diff-index', '-z', '--relative', '--name-status', '-M', '--diff-filter=R'];
    // In a clone that lacks the old content this fails, and no rename is claimed.
    const fields = (await git.ask([...args, ...(staged ? ['--cached'] : []), base]))?.split('\0');
    for (let index = 0; fields?.[index + 2]; index += 3) {
      renames.set(fields[index + 1] ?? '', fields[index + 2] ?? '');
    }
    const unpaired = removed.filter((path) => !renames.has(path));
    const untracked = added.filter((path) => !after.entry(path)?.blob);
    for (const [from, to] of await sameContent(before, unpaired, after, untracked)) {
      renames.set(from, to);
    }
  }
  return { before, after, base, staged, paths: [...removed, ...written], renames };
}

function differences(before: Snapshot, after: Snapshot): { removed: string[]; written: string[] } {
  const removed = before.paths.filter((path) => !after.entry(path));
  const written = after.paths.filter((path) => {
    const blob = after.entry(path)?.blob;
    return blob === undefined || blob !== before.entry(path)?.blob;
  });
  return { removed, written };
}

async function mergeBase({ git, root, shallow }: Repo, since: string): Promise<string> {
  const base = await requireGit(git, root).ask(['merge-base', '--end-of-options', since, 'HEAD']);
  if (base) return base;
  throw new SkilldocsError(
    `"${since}" is not a revision that shares history with HEAD.`,
    shallow
      ? 'This clone is shallow: run "git fetch --unshallow", or check out with fetch-depth: 0.'
      : 'Name a branch, tag or commit, as in --since origin/main.',
  );
}

/** A plain `mv` is invisible to git until it is staged, so pair such files by their bytes. */
async function sameContent(
  before: Snapshot,
  removed: string[],
  after: Snapshot,
  added: string[],
): Promise<[string, string][]> {
  if (removed.length === 0 || added.length === 0) return [];
  const fresh = [...(await after.read(added))];
  return [...(await before.read(removed))].flatMap(([from, bytes]): [string, string][] => {
    const identical = fresh.filter(([, other]) => bytes.length > 0 && other.equals(bytes));
    const named =
      identical.length > 1 ? identical.filter(([to]) => nameOf(to) === nameOf(from)) : identical;
    return named.length === 1 && named[0] ? [[from, named[0][0]]] : [];
  });
}
