import { SkilldocsError } from '../errors.ts';
import type { Repo } from '../repo/repo.ts';
import type { Llm, LlmOptions } from './client.ts';

export const ENGINES = ['rules', 'llm'] as const;
export type Engine = (typeof ENGINES)[number];

export interface EngineOptions {
  /** Default: the config's, else `rules`, which sends nothing anywhere. */
  engine?: Engine | undefined;
  model?: string | undefined;
  /** Requests, and the documents of `extract`, under way at once. Default: 4. */
  workers?: number | undefined;
}

/** The client if the user asked for `llm`. A key in the environment is no such request. */
export async function llmIfAsked(
  repo: Repo,
  options: EngineOptions & LlmOptions,
): Promise<Llm | undefined> {
  if ((options.engine ?? repo.config.engine) === 'llm')
    return new (await import('./client.ts')).Llm(repo, options);
  if (options.model === undefined) return undefined;
  throw new SkilldocsError(
    `--model ${options.model} has no use under the rules engine.`,
    'Add --engine llm, or leave --model out.',
  );
}
