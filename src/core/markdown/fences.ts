/**
 * The line ranges that an author meant as one code block with others nested in it. Markdown ends
 * the outer block at the first inner fence, so the rest of a sample doc would read as the doc's own.
 */
export function nestedFences(text: string): [number, number][] {
  const ranges: [number, number][] = [];
  let [depth, deepest, first] = [0, 0, 0];
  text.split('\n').forEach((line, index) => {
    const fence = /^\s*```([^`]*)$/.exec(line);
    if (!fence) return;
    if (depth === 0) [first, deepest] = [index + 1, 0];
    depth += depth === 0 || fence[1]?.trim() ? 1 : -1;
    deepest = Math.max(deepest, depth);
    if (depth === 0 && deepest > 1) ranges.push([first, index + 1]);
  });
  return ranges;
}
