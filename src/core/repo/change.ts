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
  return compareWith(repo, since === undefined ? repo.head : await mergeBase(repo, since), staged);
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
  const removed = before.paths.filter((path) => !after.entry(path));
  const written = after.paths.filter((path) => {
    const blob = after.entry(path)?.blob;
    return blob === undefined || blob !== before.entry(path)?.blob;
  });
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
    const twins = fresh.filter(([, other]) => bytes.length > 0 && other.equals(bytes));
    const named = twins.length > 1 ? twins.filter(([to]) => nameOf(to) === nameOf(from)) : twins;
    return named.length === 1 && named[0] ? [[from, named[0][0]]] : [];
  });
}
