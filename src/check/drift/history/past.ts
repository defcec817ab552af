import { type Change, compareWith } from '../../../core/repo/change.ts';
import { type Commit, listCommits } from '../../../core/repo/commits.ts';
import type { Repo } from '../../../core/repo/repo.ts';
import type { Scan } from '../context.ts';
import { History } from './history.ts';
import { removedWords } from './removed-words.ts';
import { Renames } from './renames.ts';

export type Past = Pick<Scan, 'history' | 'renames' | 'removedWords'>;

/** All of history or, with a change, only its own steps. */
export function readPast(repo: Repo, change: Change | undefined): Promise<Past> {
  if (change && (change.base === repo.head || change.otherParents)) return pastOfStep(repo, change);
  const commits = change ? listCommits(repo, change.base) : allCommits(repo);
  const pending = repo.head ? compareWith(repo, repo.head, change?.staged ?? false) : undefined;
  const reading = commits.then((listed) => History.of(repo, listed, pending));
  return pastOf(Promise.all([reading, pending]).then(([history]) => history));
}

/** A past that is one step long, or empty. */
export function pastOfStep(repo: Repo, step?: Change): Promise<Past> {
  return pastOf(History.of(repo, [], step));
}

/** In the middle of a merge, the other branches hold the proof for the docs that they bring. */
async function allCommits(repo: Repo): Promise<Commit[]> {
  if (repo.shallow) return [];
  const [own, heads] = await Promise.all([listCommits(repo), repo.mergeHeads()]);
  if (heads.length === 0) return own;
  const merged = await Promise.all(heads.map((head) => listCommits({ ...repo, head }, repo.head)));
  return [...new Map([...merged.flat(), ...own].map((each) => [each.commit, each])).values()];
}

async function pastOf(reading: Promise<History>): Promise<Past> {
  const history = await reading;
  return { history, renames: new Renames(history), removedWords: removedWords(history) };
}
