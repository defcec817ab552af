import { posix } from 'node:path';
import { unique } from '../../../core/collections.ts';
import { LlmError, stopsTheRun } from '../../../core/llm/failure.ts';
import { openRepo, type Repo } from '../../../core/repo/repo.ts';
import { type Aggregation, aggregate, type Brief } from './aggregate.ts';
import type { Ask } from './answer.ts';
import { costOf, estimateOf, REPLY_TOKENS } from './estimate.ts';
import { readInputs } from './inputs.ts';
import { type Job, jobsOf, type Outcome, perform } from './jobs.ts';
import { outputOf } from './output.ts';
import { reportOf } from './report.ts';
import {
  type AskOptions,
  approve,
  clientFor,
  limitOf,
  notCached,
  type Plan,
  requestOf,
  type Spent,
} from './run.ts';

export const MAX_PARALLEL = 7;

export interface BatchOptions extends AskOptions {
  /** Default: a folder in `.skilldocs/batch`. */
  outputDir?: string;
  /** Default: `concat`. */
  aggregate?: Aggregation;
  /** Default: 4. More than 7 counts as 7. */
  maxParallel?: number;
  onProgress?: (progress: { finished: number; failed: number; total: number }) => void;
}

export interface FileResult {
  file: string;
  /** `unverified` has a result, but with false or missing citations. `pending` was not reached. */
  status: 'done' | 'unverified' | 'failed' | 'pending';
  chunks: number;
  output?: string;
  problems: string[];
}

export interface BatchResult {
  status: 'SUCCESS' | 'PARTIAL' | 'FAILED';
  results: FileResult[];
  /** Those of no single file. */
  problems: string[];
  outputDir: string;
  aggregate?: string;
  report: string;
  usage: Spent;
  seconds: number;
}

export interface BatchRun extends Plan {
  /** Absent after a dry run. */
  result?: BatchResult;
}

/** Asks the same question about each file by itself. */
export async function batch(options: BatchOptions): Promise<BatchRun> {
  const { signal, aggregate: how = 'concat' } = options;
  const repo = await openRepo({ root: options.root });
  const parallel = Math.min(options.maxParallel ?? repo.config.llm?.concurrency ?? 4, MAX_PARALLEL);
  const llm = clientFor(repo, options, parallel);
  const output = await outputOf(repo, options, llm.model);
  const selected = await readInputs(repo, options, output.isOwn);
  const jobs = await jobsOf(selected.inputs, options, limitOf(llm));

  const requests = jobs.flatMap(({ file, parts }) =>
    parts.map(({ prompt }) => ({ file, ...requestOf(llm, prompt, options) })),
  );
  const misses = unique(requests.filter(({ isCached }) => !isCached).map(({ file }) => file));
  const brief = { ...options, how, inputs: selected.inputs, limit: limitOf(llm) };
  const summary = how === 'summarize' && {
    tokens: requests.length * REPLY_TOKENS,
    isCached: misses.length === 0 && (await isAllCached(repo, jobs, brief)),
  };
  const estimate = estimateOf(repo, llm.model, summary ? [...requests, summary] : requests);
  const plan = await approve(selected, estimate, options);
  if (options.dryRun) return plan;
  if (options.cacheOnly && estimate.requests > 0)
    throw notCached(misses.length > 0 ? misses : ['the summary']);

  const started = Date.now();
  const ask: Ask = (prompt) => llm.text(prompt);
  const progress = { finished: 0, failed: 0, total: jobs.length };
  const outcomes = await Promise.all(
    jobs.map(async (job) => {
      const outcome = await perform(ask, job, options);
      const path = outcome.error ? undefined : output.write(job.name, `${outcome.text}\n`);
      progress.finished++;
      if (outcome.error) progress.failed++;
      if (!signal?.aborted) options.onProgress?.({ ...progress });
      return { ...job, ...outcome, path };
    }),
  );

  const done = outcomes.filter(({ error }) => !error);
  const missing = outcomes.filter(({ error }) => error);
  const namesOf = (some: readonly Job[]): Set<string> => new Set(some.map(({ name }) => name));
  output.tidy({ kept: namesOf(done), failed: namesOf(missing) });
  const whole = await aggregate(ask, outcomes, brief);

  const results = outcomes.map(resultOf);
  const problems = whole?.problems ?? [];
  const isClean = problems.length === 0 && results.every(({ status }) => status === 'done');
  const result: BatchResult = {
    status: isClean ? 'SUCCESS' : whole ? 'PARTIAL' : 'FAILED',
    results,
    problems,
    outputDir: output.folder,
    aggregate: whole && output.write('aggregate.md', whole.text),
    report: posix.join(output.folder, 'report.md'),
    usage: { ...llm.usage, cost: costOf(repo, llm.model, llm.usage) },
    seconds: Math.round((Date.now() - started) / 1000),
  };
  output.write('report.md', reportOf(options, plan, result));
  const errors = [...missing, whole].map((each) => each?.error);
  const fatal = errors.find((error) => stopsTheRun(error) || (options.cacheOnly && error));
  if (fatal) throw fatal;
  return { ...plan, result };
}

/** The summary's prompt is made of the replies, so only a rehearsal can tell whether it is cached. */
async function isAllCached(
  repo: Repo,
  jobs: readonly Job[],
  brief: BatchOptions & Brief,
): Promise<boolean> {
  const llm = clientFor(repo, { ...brief, cacheOnly: true });
  const ask: Ask = (prompt) => llm.text(prompt);
  const outcomes = await Promise.all(jobs.map((job) => perform(ask, job, brief)));
  return [...outcomes, await aggregate(ask, outcomes, brief)].every((each) => !each?.error);
}

function resultOf(outcome: Job & Outcome & { path?: string }): FileResult {
  const { file, parts, replies, error, path } = outcome;
  const problems = error
    ? [error.message]
    : replies.flatMap((reply) => reply.problems.map((each) => `${each}.`));
  const isStopped = error instanceof LlmError && error.kind === 'cancelled';
  const status = isStopped ? 'pending' : error ? 'failed' : problems.length ? 'unverified' : 'done';
  return { file, status, chunks: parts.length, output: path, problems: isStopped ? [] : problems };
}
