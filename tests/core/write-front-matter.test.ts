import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { frontMatterOf, yamlFields } from '../../src/core/markdown/write-front-matter.ts';

const LONG = 'word '.repeat(40).trim();

test.each([
  ['plain', 'plain'],
  ['no', '"no"'],
  ['404', '"404"'],
  ['1_0', '"1_0"'],
  ['0o17', '"0o17"'],
  ['12:30', '"12:30"'],
  ['2026-01-31', '"2026-01-31"'],
  ['a: b', '"a: b"'],
  [LONG, LONG],
  [3, '3'],
  [true, 'true'],
])('%j is written as %s', (key, written) => {
  expect(yamlFields({ key })).toBe(`key: ${written}\n`);
});

test('a date may stay bare, and a field without a value is left out', () => {
  const fields = { on_day: '2026-01-31', title: 'no', none: undefined };
  expect(yamlFields(fields, { bareDates: true })).toBe('on_day: 2026-01-31\ntitle: "no"\n');
});

test.each(['1.1', '1.2'] as const)('YAML %s reads any text back', (version) => {
  fc.assert(fc.property(fc.string(), (key) => parse(yamlFields({ key }), { version }).key === key));
});

test.each([
  ['a: 1\n', undefined, '---\na: 1\n---\n'],
  ['a: 1\nb: 2\r\n', '\r\n', '---\r\na: 1\r\nb: 2\r\n---\r\n'],
])('%j is put between delimiters', (lines, lineEnd, text) => {
  expect(frontMatterOf(lines, lineEnd)).toBe(text);
});
