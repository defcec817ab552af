import type { Llm } from '../../../core/llm/client.ts';
import type { Source } from '../sources/source.ts';
import { readByRules } from './by-rules.ts';
import { findNames } from './find-names.ts';
import type { Name, Reading } from './reading.ts';

/** Reads the sources of one run. With rules, each may add to the topics that the others bring. */
export function readerOf(
  sources: readonly Source[],
  known: readonly Name[],
  llm: Llm | undefined,
): (source: Source, stress?: string) => Promise<Reading> {
  if (llm)
    return async (source, stress) =>
      (await import('./by-model.ts')).readByModel(llm, source, known, stress);
  const own = new Map(sources.map((source) => [source, findNames(source)]));
  const all = [...known, ...[...own.values()].flat()];
  return async (source, stress) => readByRules(source, own.get(source) ?? [], all, stress);
}
