import { expect, test } from 'vitest';
import { countEach, firstIndexWhere, sumOf, uniqueBy } from '../../src/core/collections.ts';
import { inside, stemOf, withFolders, withoutExtension } from '../../src/core/paths.ts';
import { isSetAside } from '../../src/core/repo/scope.ts';
import { storedListText } from '../../src/core/stored.ts';
import { arrayOf, oneOrMany, recordOf, valueAt } from '../../src/core/values.ts';
import { didYouMean } from '../../src/core/wording.ts';

test.each([
  [undefined, {}, [], []],
  [null, {}, [], []],
  ['', {}, [], ['']],
  [0, {}, [], [0]],
  [[1, [2]], {}, [1, [2]], [1, [2]]],
  [{ a: 1 }, { a: 1 }, [], [{ a: 1 }]],
])('reads %j as a record, an array, and one or many', (value, ...expected) => {
  expect([recordOf(value), arrayOf(value), oneOrMany(value)]).toEqual(expected);
});

test.each([
  [['a', 'b.c'], 1],
  [['a', 'missing', 'deeper'], undefined],
  [['text', 'length'], undefined],
  [['list', '0'], undefined],
])('the value at %j is %j', (keys, expected) => {
  expect(valueAt({ a: { 'b.c': 1 }, text: 'x', list: [1] }, ...keys)).toBe(expected);
});

test.each([
  ['docs/a.md', 'docs/a', 'a'],
  ['a.agent.md', 'a.agent', 'a.agent'],
  ['v1.2/LICENSE', 'v1.2/LICENSE', 'LICENSE'],
])('%s without its extension is %s, and its stem is %s', (path, ...expected) => {
  expect([withoutExtension(path), stemOf(path)]).toEqual(expected);
});

test('the root is a folder without a name', () => {
  expect([inside('', 'a'), inside('b', 'a')]).toEqual(['a', 'b/a']);
  expect([...withFolders(['a/b/c', 'a/d'])]).toEqual(['a/b/c', 'a/b', 'a', '', 'a/d']);
});

test.each([
  ['node_modules/a/README.md', true],
  ['a/fixtures/b.md', true],
  ['tests/a.md', true],
  ['docs/_archive/a.md', true],
  ['docs/tests.md', false],
])('%s is set aside: %s', (path, expected) => {
  expect(isSetAside(path)).toBe(expected);
});

test.each([
  [[], 0],
  [[5, 6], 0],
  [[1, 5, 5, 9], 1],
  [[1, 2, 3], 3],
])('the first of %j to reach 5 is at %i', (sorted: number[], expected) => {
  expect(firstIndexWhere(sorted, (each) => each >= 5)).toBe(expected);
});

test('counts items in the order that they first come', () => {
  expect([...countEach('bab')].join(' ')).toBe('b,2 a,1');
});

test.each([
  [[], ''],
  [[{ a: 1 }, { a: 2 }], '\n    {"a":1},\n    {"a":2}'],
])('stores %j one item a line', (items, lines) => {
  expect(storedListText(1, 'all', items)).toBe(`{\n  "version": 1,\n  "all": [${lines}\n  ]\n}\n`);
});

test.each([
  ['biuld-all', 'Did you mean "build-all"?'],
  ['TEST', 'Did you mean "test"?'],
  ['deploy', 'Add it.'],
])('the hint for %s is %s', (word, expected) => {
  expect(didYouMean(word, ['build-all', 'test'], 'Add it.')).toBe(expected);
});

test.each([
  [[], [], 0],
  [['a', 'bb', 'c', 'dd'], ['a', 'bb'], 6],
])('uniqueBy and sumOf, by the lengths of %j', (words, firsts, total) => {
  expect(uniqueBy(words, ({ length }) => length)).toEqual(firsts);
  expect(sumOf(words, ({ length }) => length)).toBe(total);
});
