import { append } from '../../../core/collections.ts';
import { perCommit } from '../../../core/repo/commits.ts';
import { runJob } from '../code/jobs.ts';
import { mayBeOwnCode, OWN_CODE } from '../code/source-files.ts';
import type { History, Step } from './history.ts';
import { PATCH_FLAGS, wordsRemovedBy } from './patches.ts';

const MANY_COMMITS = 100;

/**
 * For each name that the code once defined, the steps that took a definition out, newest first.
 * The keys are those of `wordsDefinedBy`. A name may well have come back, or merely moved.
 */
export async function removedWords(history: History): Promise<Map<string, Step[]>> {
  const { repo } = history;
  const { git } = repo;
  const removals = new Map<string, Step[]>();
  if (!git) return removals;
  const cutting = stepsThatCutCode(history);
  const ids = cutting.flatMap(({ commit }) => commit?.commit ?? []);
  const [uncommitted, byCommit] = await Promise.all([
    cutting.some(({ commit }) => !commit) ? pendingPatch(history) : undefined,
    perCommit(repo, { name: 'removed-words', format: 1 }, ids, async (missing) => {
      const job = { root: repo.root, commits: missing };
      const words = await runJob('wordsRemovedIn', job, missing.length > MANY_COMMITS);
      git.lacksContent ||= words.size < missing.length;
      return words;
    }),
  ]);
  for (const step of cutting) {
    const words = step.commit ? byCommit[step.commit.commit] : wordsRemovedBy(uncommitted ?? '');
    for (const word of words?.split(' ') ?? []) if (word) append(removals, word, step);
  }
  return removals;
}

/** Those that changed or deleted a file of code, newest first. No other need be shown by git. */
function stepsThatCutCode(history: History): Step[] {
  const steps = new Set<Step>();
  for (const path of history.paths()) {
    if (!mayBeOwnCode(path)) continue;
    for (const { step, status } of history.events(path)) if (status !== 'A') steps.add(step);
  }
  return history.steps.filter((step) => steps.has(step));
}

async function pendingPatch({ repo, pending }: History): Promise<string | undefined> {
  if (!pending?.base) return undefined;
  // A file that moved unchanged still has its words.
  const flags = [...PATCH_FLAGS, '-M100%', ...(pending.staged ? ['--cached'] : [])];
  return repo.git?.ask(['diff-index', ...flags, pending.base, '--', ...OWN_CODE]);
}
