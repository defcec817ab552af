// Ends the PDF reader once it outgrows its limit or loses its parent. A thread, as PDF.js may never yield.
import { workerData as maxMemory } from 'node:worker_threads';

const parent = process.ppid;
setInterval(() => {
  if (process.memoryUsage.rss() > maxMemory || process.ppid !== parent)
    process.kill(process.pid, 'SIGKILL');
}, 25);
