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

export interface DeadAnchor {
  file: string;
  id: string;
  /** Those that the file has now. */
  anchors: Anchors;
}

/** For each anchor, when its doc lost it, if it ever had it. */
export async function anchorLosses(
  { history, answers }: Scan,
  dead: readonly DeadAnchor[],
): Promise<(LostAnchor | undefined)[]> {
  const stepsOf = memoize((file: string): Step[] =>
    history
      .events(file)
      .filter(({ status }) => status === 'M')
      .slice(0, MAX_VERSIONS)
      .map(({ step }) => step),
  );
  const versionsOf = (file: string): string[] =>
    stepsOf(file).map(({ before }) => objectName(before, file));
  const losses = await answers.to(
    'anchor',
    dead,
    ({ file, id, anchors }) => [versionsOf(file), id, anchors.headings],
    async (open) => {
      const texts = await history.texts(open.flatMap(({ file }) => versionsOf(file)));
      // An old version is parsed only if it is needed.
      const anchorsAt = memoize((version: string) =>
        anchorsOf(new Document(version, Buffer.from(texts.get(version) ?? ''))),
      );
      return open.map(({ file, id, anchors }) => {
        const versions = versionsOf(file);
        const lostAt = versions.findIndex((version) => hasAnchor(anchorsAt(version), id));
        const since = [anchors, ...versions.slice(0, lostAt + 1).map(anchorsAt)].reverse();
        return { lostAt, successor: successorOf(id, since) };
      });
    },
  );
  return losses.map(({ lostAt, successor }, index) => {
    const step = stepsOf(dead[index]?.file ?? '')[lostAt];
    return step && { step, successor };
  });
}

/** Follows a heading through the versions of its doc, the oldest first. */
function successorOf(id: string, versions: readonly Anchors[]): string | undefined {
  let successor: string | undefined = id;
  for (let index = 1; successor && index < versions.length; index++) {
    successor = reworded(
      successor,
      versions[index - 1]?.headings ?? [],
      versions[index]?.headings ?? [],
    );
  }
  return successor;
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
