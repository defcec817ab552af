import { expect, test } from 'vitest';
import { captures } from '../../src/core/matches.ts';

test.each([
  ['id=a id=b', ['a', 'b']],
  ['id= id=b', ['', 'b']],
  ['id id=b', ['b']],
  ['name=a', []],
])('the first groups in %j are %j', (text, expected) => {
  expect(captures(text, /id(?:=(\w*))?/g)).toEqual(expected);
});
