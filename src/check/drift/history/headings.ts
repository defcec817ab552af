import { type Anchors, anchorsOf } from '../../../core/markdown/anchors.ts';
import { Document } from '../../../core/markdown/document.ts';
import { memoize } from '../../../core/memo.ts';
import type { Scan } from '../context.ts';
import { objectName, type Step } from './history.ts';

const MAX_VERSIONS = 20;

export interface LostAnchor {
  step: Step;
  /** What the heading is called now, when each rewording left no doubt. */
  successor: string | undefined;
}

export function hasAnchor({ headings, explicit }: Anchors, id: string): boolean {
  return headings.includes(id) || explicit.some((each) => each.toLowerCase() === id);
}

/** Returns a look-up of when one of `docs` lost an anchor. An old version is parsed only if needed. */
export async function anchorHistory(
  { history }: Scan,
  docs: readonly string[],
): Promise<(doc: string, id: string, current: Anchors) => LostAnchor | undefined> {
  const stepsOf = (doc: string): Step[] =>
    history
      .events(doc)
      .filter(({ status }) => status === 'M')
      .slice(0, MAX_VERSIONS)
      .map(({ step }) => step);
  const texts = await history.texts(
    docs.flatMap((doc) => stepsOf(doc).map(({ before }) => objectName(before, doc))),
  );
  const anchorsIn = memoize((name: string): Anchors => {
    const document = new Document(name, Buffer.from(texts.get(name) ?? ''));
    return anchorsOf(document.peekTree(), document.text);
  });

  return (doc, id, current) => {
    const steps = stepsOf(doc);
    const before = (step: Step): Anchors => anchorsIn(objectName(step.before, doc));
    const lostAt = steps.findIndex((step) => hasAnchor(before(step), id));
    const step = steps[lostAt];
    if (!step) return undefined;
    const versions = [
      ...steps
        .slice(0, lostAt + 1)
        .map(before)
        .reverse(),
      current,
    ];
    let successor: string | undefined = id;
    for (let index = 1; successor && index < versions.length; index++) {
      successor = reworded(
        successor,
        versions[index - 1]?.headings ?? [],
        versions[index]?.headings ?? [],
      );
    }
    return { step, successor };
  };
}

/** A heading was reworded when exactly one new heading stands between the same two neighbours. */
function reworded(id: string, before: string[], after: string[]): string | undefined {
  if (after.includes(id)) return id;
  const at = before.indexOf(id);
  if (at < 0) return undefined;
  const [previous, next] = [before[at - 1], before[at + 1]];
  const start = previous === undefined ? 0 : after.indexOf(previous) + 1;
  const end = next === undefined ? after.length : after.indexOf(next);
  const candidate = after[start];
  const isInPlace = (previous === undefined || start > 0) && end === start + 1;
  return isInPlace && candidate && !before.includes(candidate) ? candidate : undefined;
}
