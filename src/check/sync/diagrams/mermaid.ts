import { once } from 'node:events';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../core/errors.ts';

/** Mermaid parses more than this, but shows an error in place of the picture. */
const MAX_CHARACTERS = 50_000;

// Mermaid's parser wants a global window. In a thread of its own, no other code ever sees one.
const PARSER = `
(async () => {
  const { parentPort, workerData } = await import('node:worker_threads');
  const { window, document } = (await import(workerData.linkedom)).default.parseHTML('<html></html>');
  Object.assign(globalThis, { window, document });
  const { default: mermaid } = await import(workerData.mermaid);
  parentPort.on('message', (code) =>
    mermaid.parse(code).then(() => null, (error) => String(error.message))
      .then((problem) => parentPort.postMessage(problem)));
})();`;

/** Checks diagrams, one at a time, with Mermaid's own parser, which loads on first use. */
export class MermaidParser {
  #worker: Worker | undefined;

  /** Why the diagram would not render, if it would not. */
  async problemIn(code: string): Promise<string | undefined> {
    if (code.length > MAX_CHARACTERS) return `it is over ${MAX_CHARACTERS} characters long`;
    this.#worker ??= new Worker(PARSER, {
      eval: true,
      workerData: { linkedom: urlOf('linkedom'), mermaid: urlOf('mermaid') },
    });
    this.#worker.postMessage(code);
    const [problem] = await once(this.#worker, 'message').catch((error: unknown): [string] => {
      this.#worker = undefined;
      return [messageOf(error)];
    });
    return problem?.split(/\n|(?<=\.) /)[0]?.replace(/[.:]$/, '');
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }
}

function urlOf(name: string): string {
  return pathToFileURL(createRequire(import.meta.url).resolve(name)).href;
}
