import { expect, test } from 'vitest';
import { nestSections, type Section, trailAfter } from '../../src/core/markdown/outline.ts';

const headingsAt = (depths: number[]) =>
  depths.map((depth, index) => ({ depth, title: 'abcde'.charAt(index), line: index * 2 + 1 }));
const shapeOf = (sections: Section[]): string =>
  sections.map((each) => `${each.line}-${each.endLine}(${shapeOf(each.children)})`).join(' ');

test.each([
  [[], '', ''],
  [[1, 2, 3], 'abc', '1-9(3-9(5-9()))'],
  [[1, 2, 2], 'ac', '1-9(3-4() 5-9())'],
  [[1, 4, 3], 'ac', '1-9(3-4() 5-9())'],
  [[1, 2, 3, 1], 'd', '1-6(3-6(5-6())) 7-9()'],
  [[3, 2, 6], 'bc', '1-2() 3-9(5-9())'],
])('headings of depths %j leave "%s" open', (depths, open, shape) => {
  const headings = headingsAt(depths);
  const trail = headings.reduce<typeof headings>(trailAfter, []);
  expect(trail.map(({ title }) => title).join('')).toBe(open);
  expect(shapeOf(nestSections(headings, 9))).toBe(shape);
});
