import type { Fate } from './renames.ts';

/** What became of a path, as a sentence. */
export function describeFate(path: string, { successor, last, step, firstStep }: Fate): string {
  const uncommitted = firstStep.commit ? '' : ' by changes not yet committed';
  if (successor) return `${path} was moved to ${successor}${uncommitted}.`;
  if (last === path) return `${path} was removed${uncommitted}.`;
  const when = firstStep.commit ? ` in ${firstStep.commit.commit.slice(0, 7)}` : '';
  const pending = step.commit ? '' : ' by changes not yet committed';
  return `${path} was moved to ${last}${when}, and later removed${pending}.`;
}
