import { posix } from 'node:path';
import { unique } from '../../../core/collections.ts';
import type { Llm } from '../../../core/llm/client.ts';
import { LlmError, stopsTheRun } from '../../../core/llm/failure.ts';
import { openRepo, type Repo } from '../../../core/repo/repo.ts';
import { aggregate, type Brief, isSummary } from './aggregate.ts';
import type { BatchOptions, BatchResult, FileResult } from './batch-types.ts';
import { costOf, estimateOf, REPLY_TOKENS } from './estimate.ts';
import { readInputs } from './inputs.ts';
import { type Job, jobsOf, type Outcome, perform } from './jobs.ts';
import { type Output, withOutput } from './output.ts';
import { reportOf } from './report.ts';
import { approve, clientFor, limitOf, notCached, type Plan, requestOf } from './run.ts';

export const MAX_WORKERS = 7;

export interface BatchRun extends Plan {
  /** Absent after a dry run. */
  result?: BatchResult;
}

/** Asks the same question about each file by itself. */
export async function batch(options: BatchOptions): Promise<BatchRun> {
  const repo = await openRepo({ root: options.root });
  const parallel = Math.min(options.workers ?? repo.config.llm?.concurrency ?? 4, MAX_WORKERS);
  const ended = new AbortController();
  const signal = AbortSignal.any([ended.signal, ...(options.signal ? [options.signal] : [])]);
  const stoppable = { ...options, signal };
  const llm = clientFor(repo, stoppable, parallel);
  try {
    return await withOutput(repo, options, llm.model, (output) =>
      askEach(repo, llm, output, stoppable),
    );
  } finally {
    // After a failure such as a full disk, the replies to come would be paid for and lost.
    ended.abort();
  }
}

async function askEach(
  repo: Repo,
  llm: Llm,
  output: Output,
  options: BatchOptions,
): Promise<BatchRun> {
  const { signal, aggregate: how = 'concat' } = options;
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
  const save = (name: string, text: string, isPaidFor = true): string => {
    try {
      return output.write(name, text);
    } catch (error) {
      if (isPaidFor) options.onUnsaved?.(posix.join(output.folder, name), text);
      throw error;
    }
  };
  const progress = { finished: 0, failed: 0, total: jobs.length };
  const outcomes = await Promise.all(
    jobs.map(async (job) => {
      const outcome = await perform(llm, job, options);
      const path = outcome.error ? undefined : save(job.name, `${outcome.text}\n`);
      progress.finished++;
      if (outcome.error) progress.failed++;
      if (!signal?.aborted) options.onProgress?.({ ...progress });
      return { ...outcome, path };
    }),
  );

  const whole = await aggregate(llm, outcomes, brief);
  const errors = [...outcomes, whole].map((each) => each?.error);
  const failed = new Set(
    outcomes.filter(({ error }) => isAboutFile(error)).map(({ name }) => name),
  );
  if (!whole && failed.size > 0) failed.add('aggregate.md');
  const isCutShort = errors.some((error) => error && !isAboutFile(error));
  const losesAggregate = whole !== undefined || failed.has('aggregate.md');
  const spared = isCutShort && losesAggregate ? output.spareSummary() : undefined;
  const aggregatePath = whole && save('aggregate.md', whole.text, isSummary(whole.text));
  output.tidy({ asked: new Set(jobs.map(({ name }) => name)), failed });
  if (whole && !isCutShort && isSummary(whole.text)) output.dropSparedSummary();

  const results = outcomes.map((outcome) => resultOf(outcome, output));
  const problems = [
    ...(whole?.problems ?? []),
    ...(spared ? [`The earlier summary is kept: ${spared}`] : []),
  ];
  const isClean = problems.length === 0 && results.every(({ status }) => status === 'done');
  const result: BatchResult = {
    status: isClean ? 'SUCCESS' : whole ? 'PARTIAL' : 'FAILED',
    results,
    problems,
    out: output.folder,
    aggregate: aggregatePath,
    report: posix.join(output.folder, 'report.md'),
    usage: { ...llm.usage, cost: costOf(repo, llm.model, llm.usage) },
    seconds: Math.round((Date.now() - started) / 1000),
  };
  output.write('report.md', reportOf(options, plan, result));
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
  const outcomes = await Promise.all(jobs.map((job) => perform(llm, job, brief)));
  return [...outcomes, await aggregate(llm, outcomes, brief)].every((each) => !each?.error);
}

/** Ctrl-C, a wrong key or an outage says nothing against an earlier result, which may be the only copy. */
function isAboutFile(error: unknown): boolean {
  return error instanceof LlmError && ['rejected', 'refused', 'cut-off'].includes(error.kind);
}

function resultOf(outcome: Outcome & { path?: string }, output: Output): FileResult {
  const { file, name, parts, replies, error, path } = outcome;
  const kept = error && output.find(name);
  const problems = error
    ? [error.message]
    : replies.flatMap((reply) => reply.problems.map((each) => `${each}.`));
  if (kept) problems.push(`Its earlier result is kept, and may be out of date: ${kept}`);
  const isStopped = error instanceof LlmError && error.kind === 'cancelled';
  const status = isStopped ? 'pending' : error ? 'failed' : problems.length ? 'unverified' : 'done';
  return { file, status, chunks: parts.length, output: path, problems: isStopped ? [] : problems };
}
