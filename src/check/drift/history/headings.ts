import { sha256 } from '../../../core/digest.ts';
import type { PageSyntax } from '../../../core/generators/page-anchors.ts';
import { headingIds, matchesId } from '../../../core/generators/page-ids.ts';
import { Document } from '../../../core/markdown/document.ts';
import { memoize, sharedBy } from '../../../core/memo.ts';
import { wordsOf } from '../../../core/prose/text.ts';
import type { Scan } from '../context.ts';
import type { DeadAnchor } from '../links/anchors.ts';
import { extractFacts } from '../references/extract.ts';
import { titlesOf } from '../references/reference.ts';
import { objectName, type Step } from './history.ts';

const MAX_VERSIONS = 20;
/** The share of a section's words that a new heading must have kept, to be the same section. */
const SAME_TEXT = 0.8;

export interface LostAnchor {
  step: Step;
  /** What the heading is called now, when each rewording left no doubt. */
  successor: string | undefined;
  /** The page has more includes than it had, so the heading may have moved into one. */
  gainedIncludes: boolean;
}

/** One version of a doc. */
export interface Headings {
  /** In order. */
  ids: string[];
  /** Those that the author gave. */
  explicit: string[];
  /** The words between a heading and the next. */
  wordsUnder(index: number): Set<string>;
}

export const headingsIn = sharedBy((syntax: PageSyntax) =>
  sharedBy((document: Document): Headings => {
    const [headings, explicit] = extractFacts(document).outline();
    const [ids = []] = headingIds(titlesOf(headings), syntax.ids);
    const startOf = (line = Number.POSITIVE_INFINITY): number =>
      document.offsetAt({ line, column: 1 });
    const wordsUnder = (index: number): Set<string> => {
      const [line = 0, next] = [headings[index]?.[0], headings[index + 1]?.[0]];
      return new Set(wordsOf(document.text.slice(startOf(line + 1), startOf(next)).toLowerCase()));
    };
    return { ids, explicit, wordsUnder };
  }),
);

/** For each anchor, when its doc lost it, if it ever had it. */
export async function anchorLosses(
  { history, historyCache }: Scan,
  dead: readonly (DeadAnchor & { page: Document })[],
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
  const contentOf = sharedBy((page: Document) => sha256(page.bytes));
  const losses = await historyCache.getOrCompute(
    'anchor loss',
    dead,
    ({ file, id, page, syntax, syntaxName }) => [
      versionsOf(file),
      id,
      contentOf(page),
      syntaxName,
      syntax.ids.slugs.length,
    ],
    async (open) => {
      const texts = await history.texts(open.flatMap(({ file }) => versionsOf(file)));
      // An old version is parsed only if it is needed.
      const documentAt = memoize(
        (version: string) => new Document(version, Buffer.from(texts.get(version) ?? '')),
      );
      return open.map(({ file, id, page, syntax }) => {
        const [versions, read] = [versionsOf(file), headingsIn(syntax)];
        const lostAt = versions.findIndex((version) => {
          const { ids, explicit } = read(documentAt(version));
          return matchesId([...ids, ...explicit], id, syntax.ids);
        });
        const sinceThen = [page, ...versions.slice(0, lostAt + 1).map(documentAt)].reverse();
        const [oldest = page] = sinceThen;
        return {
          lostAt,
          successor: lostAt < 0 ? undefined : successorOf(id, sinceThen.map(read)),
          gainedIncludes: syntax.includesIn(page).length > syntax.includesIn(oldest).length,
        };
      });
    },
  );
  return losses.map(({ lostAt, successor, gainedIncludes }, index) => {
    const step = stepsOf(dead[index]?.file ?? '')[lostAt];
    return step && { step, successor, gainedIncludes };
  });
}

/** Follows a heading through the versions of its doc, the oldest first. */
function successorOf(id: string, [first, ...later]: readonly Headings[]): string | undefined {
  let [successor, before]: [string | undefined, Headings | undefined] = [id, first];
  for (const after of later) {
    successor = successor && before && reworded(successor, before, after);
    before = after;
  }
  return successor;
}

/** A heading was reworded when one new heading stands between the same neighbours, over much the same text. */
function reworded(id: string, old: Headings, current: Headings): string | undefined {
  const [before, after] = [old.ids, current.ids];
  if (after.includes(id)) return id;
  const at = before.indexOf(id);
  if (at < 0) return undefined;
  const [previous, next] = [before[at - 1], before[at + 1]];
  const start = previous === undefined ? 0 : after.indexOf(previous) + 1;
  const end = next === undefined ? after.length : after.indexOf(next);
  const candidate = after[start];
  const isInPlace = (previous === undefined || start > 0) && end === start + 1;
  if (!isInPlace || !candidate || before.includes(candidate)) return undefined;
  const [had, has] = [old.wordsUnder(at), current.wordsUnder(start)];
  const isSame = had.size
    ? [...had].filter((word) => has.has(word)).length >= had.size * SAME_TEXT
    : has.size === 0;
  return isSame ? candidate : undefined;
}
