import { expect, test } from 'vitest';
import { located, type Rule, ruleWithId, runRules } from '../../src/core/findings/rule.ts';
import { Document } from '../../src/core/markdown/document.ts';

const TOKEN = `ghp_${'a1B2c3'.repeat(6)}`;
const wording = { message: 'Wrong.', hint: 'Mend it.' };
const top = { line: 1, column: 1, ...wording };

const RULES: Rule<string>[] = [
  { id: 'slow', severity: 'error', why: '', check: async (file) => [{ file, ...top }] },
  {
    id: 'graded',
    severity: 'warning',
    why: '',
    check: (file) => [
      { file, ...top },
      { file, ...top, severity: 'info' },
    ],
  },
];

test.each([
  [undefined, ['slow error', 'graded warning', 'graded info']],
  [{ slow: 'off' }, ['graded warning', 'graded info']],
  // The policy applies the user's severities later, to every checker's findings alike.
  [{ slow: 'info', graded: 'off' }, ['slow error']],
] as const)('runs the rules that %j leaves on', async (configured, expected) => {
  const found = await runRules(RULES, 'a.md', configured);
  expect(found.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(expected);
});

test('finds a rule by its id', () => {
  expect(ruleWithId(RULES, 'graded')).toBe(RULES[1]);
});

test.each([
  ['no offset', 'one', {}, {}],
  ['an offset without an end', 'one\ntwo', { offset: 5 }, { line: 2, column: 2 }],
  ['a span', 'one\r\ntwo', { offset: 5, end: 8 }, { line: 2, reference: 'two' }],
  ['a span of spaces', '  one', { end: 2 }, {}],
  ['a fix', 'one', { end: 3, replacement: '1' }, { reference: 'one', fix: { replacement: '1' } }],
  ['two lines, which get no fix', 'one\ntwo', { end: 7, replacement: '1' }, { reference: 'one' }],
  ['a long span', 'x'.repeat(500), { end: 500, replacement: '1' }, { reference: 'x'.repeat(400) }],
  ['a secret on the line', `one ${TOKEN}`, { end: 3 }, {}],
  ['a secret on another line', `one\n${TOKEN}`, { end: 3 }, { reference: 'one' }],
  ['a secret in front matter', `---\na: 1\nb: ${TOKEN}\n---\n`, { offset: 4, end: 5 }, { line: 2 }],
])('locates %s', (_, text, place, expected) => {
  const file = new Document('a.md', Buffer.from(text));
  expect(located({ file, ...wording, ...place })).toEqual({ file: 'a.md', ...top, ...expected });
});

test('puts a whole file at its top, and masks the wording', () => {
  expect(located({ file: 'a.bin', message: `Has ${TOKEN}.`, hint: `Drop ${TOKEN}.` })).toEqual({
    ...top,
    file: 'a.bin',
    message: 'Has [secret].',
    hint: 'Drop [secret].',
  });
});
