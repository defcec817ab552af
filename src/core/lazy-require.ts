import { createRequire } from 'node:module';
import { once } from './memo.ts';

const require = createRequire(import.meta.url);

/** Loads a dependency on first use, from synchronous code: start-up counts in a hook. */
export function lazyRequire<Module>(name: string): () => Module {
  return once(() => require(name) as Module);
}
