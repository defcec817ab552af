import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import pLimit from 'p-limit';
import { UnreadableSource } from './source.ts';

// PDF.js sets no limit on what a stream expands to, and a thread's limits do not cover buffers. So it
// runs in a process of its own, whose whole memory is watched, whatever filter or cipher a stream has.

/** A run of text in one font, as the file places it. */
export interface PdfPiece {
  page: number;
  x: number;
  y: number;
  width: number;
  height: number;
  mono: boolean;
  text: string;
}

interface PdfContent {
  pages: number;
  title: string | undefined;
  pieces: PdfPiece[];
}

type Reply = PdfContent | { error: { name: string; message: string } };

const MAX_MEMORY = 1024 ** 3;

/** A thread, as PDF.js may never yield. */
const WATCH = `
const parent = process.ppid;
setInterval(() => {
  if (process.memoryUsage.rss() > ${MAX_MEMORY} || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
}, 25);`;

const READER = `
new (require('node:worker_threads').Worker)(${JSON.stringify(WATCH)}, { eval: true }).unref();
const { getDocumentProxy } = require(process.argv[1]);
async function read(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  try {
    const pieces = [];
    for (let page = 1; page <= pdf.numPages; page++) {
      const { items, styles } = await (await pdf.getPage(page)).getTextContent();
      for (const { str: text, transform, width, height, fontName } of items) {
        if (!text?.trim()) continue;
        const mono = styles[fontName]?.fontFamily === 'monospace';
        pieces.push({ page, x: transform[4], y: transform[5], width, height, mono, text });
      }
    }
    return { pages: pdf.numPages, title: (await pdf.getMetadata()).info.Title, pieces };
  } finally {
    await pdf.loadingTask.destroy();
  }
}
process.on('message', async (bytes) => {
  const reply = await read(bytes).catch(({ name, message }) => ({ error: { name, message } }));
  process.send([reply, process.memoryUsage.rss()]);
});`;

const inTurn = pLimit(1);
/** Kept for the next file, as loading PDF.js takes longer than reading a short one. */
let idle: ChildProcess | undefined;

export async function contentOfPdf(bytes: Buffer): Promise<PdfContent> {
  const reply = await inTurn(ask, bytes);
  if (!('error' in reply)) return reply;
  throw reply.error.name === 'PasswordException'
    ? new UnreadableSource('it needs a password')
    : new Error(reply.error.message);
}

async function ask(bytes: Buffer): Promise<Reply> {
  const reader = idle?.connected ? idle : start();
  const answered = new AbortController();
  const { signal } = answered;
  idle = undefined;
  reader.ref();
  // A reader that dies before it has all the bytes is reported by its exit.
  reader.send(bytes, () => {});
  const [[reply, memory]] = (await Promise.race([
    once(reader, 'message', { signal }),
    once(reader, 'exit', { signal }).then(([code, cause]): never => {
      throw cause === 'SIGKILL'
        ? new UnreadableSource('it expands to over 1 GiB in memory')
        : new Error(`its reader stopped (${cause ?? code})`);
    }),
  ]).finally(() => answered.abort())) as [[Reply, number]];
  reader.unref();
  reader.channel?.unref();
  // What one file leaves behind must not count against the next.
  if (memory < MAX_MEMORY / 4) idle = reader;
  else reader.kill();
  return reply;
}

function start(): ChildProcess {
  const unpdf = createRequire(import.meta.url).resolve('unpdf');
  return spawn(process.execPath, ['--input-type=commonjs', '--eval', READER, unpdf], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  });
}
