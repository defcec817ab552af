import { compareText } from '../../../core/collections.ts';
import type { Llm } from '../../../core/llm/client.ts';
import type { Outcome } from '../drafts.ts';
import type { Change, Registry, SourceRecord } from '../types.ts';
import { similarPairs } from './cluster.ts';
import { judgePairs } from './judge.ts';
import { type Circumstances, register } from './register.ts';

export interface Compilation extends Omit<Circumstances, 'pairs'> {
  llm: Llm | undefined;
  recipe: string;
  outcomes: readonly Outcome[];
  /** Whether a source that this run was not given is still there. */
  exists(path: string): boolean;
}

/** The next registry, and what happened to each skill. It touches no file. */
export async function compile(
  before: Registry,
  compilation: Compilation,
): Promise<{ registry: Registry; changes: Change[]; notices: string[] }> {
  const { llm, outcomes } = compilation;
  const notices = outcomes.flatMap(({ warnings }) => warnings);
  const sources = sourcesAfter(before, compilation);
  const drafts = sources.flatMap((source) => source.drafts);
  const isOpen =
    before.pendingMerges.length > 0 || outcomes.some(({ state }) => state === 'extracted');
  const { pairs, verdicts } =
    llm && isOpen
      ? await judgePairs(llm, drafts, before.verdicts, (message) => notices.push(message))
      : { pairs: similarPairs(drafts), verdicts: before.verdicts };
  const next = { ...before, sources, verdicts };
  const { skills, pendingMerges, changes } = await register(next, { ...compilation, pairs });
  const made = changes.filter(({ action }) => action !== 'unchanged');
  const isChanged = made.length > 0 || sources.some(({ changedIn }) => changedIn > before.run);
  const run = before.run + Number(isChanged);
  const registry = { ...next, run, skills, pendingMerges, changes: [...before.changes, ...made] };
  return { registry, changes, notices };
}

function sourcesAfter(
  { sources, run }: Registry,
  { outcomes, recipe, exists }: Compilation,
): SourceRecord[] {
  const records = new Map(
    sources.filter(({ path }) => exists(path)).map((record) => [record.path, record]),
  );
  for (const { path, hash, state, drafts, reason } of outcomes) {
    const old = { path, hash: '', recipe, changedIn: 0, drafts: [], ...records.get(path) };
    if (state === 'skipped') records.delete(path);
    // The skills of a document that fails stay as they were, and the next run tries it again.
    else if (state === 'failed') records.set(path, { ...old, failure: reason });
    else {
      const textOf = (all: typeof drafts): string => all.map(({ body }) => body).join();
      const isEdited = old.hash && old.hash !== hash && textOf(old.drafts) !== textOf(drafts);
      const changedIn = isEdited ? run + 1 : old.changedIn;
      records.set(path, { path, hash, recipe, changedIn, drafts });
    }
  }
  return [...records.values()].sort((a, b) => compareText(a.path, b.path));
}
