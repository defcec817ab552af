import type { Worker } from 'node:worker_threads';
import { lazyRequire } from '../../../core/lazy-require.ts';
import { ownFile } from '../../../core/own-package.ts';
import { JOBS, type Jobs } from './jobs.ts';

const threads = lazyRequire<typeof import('node:worker_threads')>('node:worker_threads');

type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Output<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

let worker: Worker | undefined;

/**
 * Runs a job, beside this thread if it is large enough to be worth starting another. That only saves
 * time: if the other thread fails, the job is done here, where its error can be told.
 */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name>,
  isLarge: boolean,
): Promise<Output<Name>> {
  const job = JOBS[name] as (input: Input<Name>) => Output<Name>;
  if (!isLarge) return job(input);
  return new Promise<Output<Name>>((resolve, reject) => {
    const { port1, port2 } = new (threads().MessageChannel)();
    port1.once('message', resolve).once('close', reject);
    worker ??= startWorker();
    worker.postMessage({ name, input, port: port2 }, [port2]);
  }).catch(() => job(input));
}

function startWorker(): Worker {
  const started = new (threads().Worker)(ownFile('lib/bundle/thread.js'), {
    execArgv: [],
    env: threads().SHARE_ENV,
  });
  started.on('error', () => {
    worker = undefined;
  });
  started.unref();
  return started;
}
