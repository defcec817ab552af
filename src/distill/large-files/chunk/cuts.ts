import { flatten, type Outline, type Range } from '../outline/outline-node.ts';

export interface Budget {
  /** What each line takes of a chunk. */
  weights: readonly number[];
  size: number;
  /** Cut even a code fence, rather than go over the size. */
  isStrict?: boolean;
}

/** A chunk that is less full than this is not worth its better cut. */
const MIN_FILL = 0.4;
/** The characters on a typical line of code. */
const TYPICAL_LINE = 40;

export function fixedRanges(lineCount: number, size: number): Range[] {
  return Array.from({ length: Math.ceil(lineCount / size) }, (_, index) => ({
    start: index * size + 1,
    end: Math.min((index + 1) * size, lineCount),
  }));
}

/** A dense line counts for up to four, and a sparse one for as little as a half. */
export function densityOf(line: string): number {
  return Math.min(4, Math.max(0.5, line.trim().length / TYPICAL_LINE));
}

/** Ranges that cover every line, each ending at the outermost boundary that is in reach. */
export function semanticRanges(outline: Outline, { weights, size, isStrict }: Budget): Range[] {
  const count = weights.length;
  const sums = [0];
  for (const weight of weights) sums.push((sums.at(-1) ?? 0) + weight);
  const weigh = (start: number, end: number): number => (sums[end] ?? 0) - (sums[start - 1] ?? 0);
  const fits = ({ start, end }: Range): boolean => weigh(start, end) <= size;

  // Each of these is about the cut after the line of that number.
  const parts = flatten(outline.parts);
  const depths = coverage(parts, count);
  const starts = new Set(parts.map(({ start }) => start - 1));
  const fences = (outline.fences ?? []).filter((fence) => !isStrict || fits(fence));
  const wholes = [...parts, ...(outline.functions ?? [])].filter(fits);
  const forbidden = coverage([...wholes, ...fences], count);
  const costOf = (line: number): number => (depths[line] ?? 0) * 2 + (starts.has(line) ? 0 : 1);

  const cutFrom = (start: number): number => {
    let reach = start;
    while (reach < count && fits({ start, end: reach + 1 })) reach++;
    if (reach === count) return count;
    let best: number | undefined;
    for (let line = reach; line >= start; line--) {
      if (best !== undefined && weigh(start, line) < size * MIN_FILL) break;
      if (!forbidden[line] && (best === undefined || costOf(line) < costOf(best))) best = line;
    }
    return best ?? (isStrict ? reach : forbidden.indexOf(0, reach));
  };

  const ranges: Range[] = [];
  for (let start = 1; start <= count; ) {
    const end = cutFrom(start);
    ranges.push({ start, end });
    start = end + 1;
  }
  return ranges;
}

/** For each line, how many of the ranges a cut after it would split. */
function coverage(ranges: readonly Range[], count: number): Int32Array {
  const steps = new Int32Array(count + 1);
  for (const range of ranges) {
    const end = Math.min(range.end, count);
    if (range.start >= end) continue;
    steps[range.start] = (steps[range.start] ?? 0) + 1;
    steps[end] = (steps[end] ?? 0) - 1;
  }
  let open = 0;
  return steps.map((step) => {
    open += step;
    return open;
  });
}
