// The second thread starts here.

import { parentPort } from 'node:worker_threads';
import { JOBS, type Jobs } from './jobs.ts';

parentPort?.on('message', async ({ name, input, port }) => {
  const job = JOBS[name as keyof Jobs];
  try {
    port.postMessage(await job(input));
  } finally {
    port.close();
  }
});
