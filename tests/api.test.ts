import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as api from '../src/index.ts';

// Programs rely on these. Flags, rules and config keys are listed by the reference test.
test('the public API is what is promised', () => {
  expect(Object.keys(api).sort()).toEqual([
    'SkilldocsError',
    'build',
    'check',
    'fix',
    'scan',
    'sync',
    'validate',
  ]);
  expect(Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)).toEqual([
    '.',
    './astro',
    './schema.json',
    './package.json',
  ]);
});
