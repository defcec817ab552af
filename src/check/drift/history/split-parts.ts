import type { Scan } from '../context.ts';
import { objectName, type Step } from './history.ts';

/** A commit that adds more than this is a move of everything, which splits nothing. */
const MAX_PARTS = 60;
/** The share of a file's lines that makes another file one of its parts. */
const PART_SHARE = 0.08;
const SHORTEST_LINE = 16;

export interface Move {
  /** The file that was named, and where it seems to be now. */
  source: string;
  destination?: string | undefined;
  step?: Step | undefined;
}

/** A move whose step added other files of the same type. */
interface PossibleSplit {
  source: string;
  destination: string;
  added: string[];
  /** The revisions around the step. There is none after changes that are not committed. */
  before: string;
  after: string | undefined;
}

/** For each move, the files that have the old one's lines now, its destination first. */
export async function partsOf(scan: Scan, moves: readonly Move[]): Promise<string[][]> {
  const splits = moves.map((move) => possibleSplit(scan, move));
  const blobOf = (split: PossibleSplit): unknown => scan.snapshot.entry(split.destination)?.blob;
  const possible = splits.filter((each) => each !== undefined);
  const committed = possible.filter((each) => each.after && blobOf(each));
  const pending = possible.filter((each) => !committed.includes(each));
  const work = (open: readonly PossibleSplit[]): Promise<string[][]> => otherParts(scan, open);
  const groundsOf = (split: PossibleSplit): unknown => [split, blobOf(split)];
  const found = [
    ...(await scan.historyCache.getOrCompute('split', committed, groundsOf, work)),
    ...(await work(pending)),
  ];
  const others = new Map([...committed, ...pending].map((each, index) => [each, found[index]]));
  return splits.map((split) => (split ? [split.destination, ...(others.get(split) ?? [])] : []));
}

function possibleSplit({ snapshot, renames }: Scan, move: Move): PossibleSplit | undefined {
  const { source, destination, step } = move;
  if (!step || !destination || !snapshot.isFile(destination)) return undefined;
  const taken = new Set([destination, ...renames.arrivalsIn(step)]);
  const extension = source.slice(source.lastIndexOf('.'));
  const added = step.added.filter((path) => !taken.has(path) && path.endsWith(extension));
  if (added.length === 0 || added.length > MAX_PARTS) return undefined;
  return { source, destination, added, before: step.before, after: step.commit?.commit };
}

/** The added files that took a share of the lines which the destination lacks. */
async function otherParts(scan: Scan, splits: readonly PossibleSplit[]): Promise<string[][]> {
  const old = await scan.history.texts(
    splits.flatMap(({ source, added, before, after }) => [
      objectName(before, source),
      ...(after ? added.map((path) => objectName(after, path)) : []),
    ]),
  );
  const current = await scan.snapshot.documentsByPath(
    splits.flatMap(({ destination, added, after }) => [destination, ...(after ? [] : added)]),
  );
  const linesAt = (path: string, commit?: string): Set<string> =>
    longLinesIn(commit ? old.get(objectName(commit, path)) : current.get(path)?.text);
  return splits.map(({ source, destination, added, before, after }) => {
    const [whole, kept] = [linesAt(source, before), linesAt(destination)];
    return added.filter((path) => {
      const moved = [...linesAt(path, after)].filter((line) => whole.has(line) && !kept.has(line));
      return moved.length >= Math.max(2, whole.size * PART_SHARE);
    });
  });
}

/** Less the short ones, such as braces, which any file has. */
function longLinesIn(text = ''): Set<string> {
  const lines = text.split('\n').map((line) => line.trim());
  return new Set(lines.filter((line) => line.length >= SHORTEST_LINE));
}
