import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Document } from '../../src/core/markdown/document.ts';
import { plainFields } from '../../src/core/markdown/plain-fields.ts';
import { decodeUtf8 } from '../../src/core/repo/encoding.ts';

// Each shortcut must give what the long way gives.

const holds = <Value>(
  arbitrary: fc.Arbitrary<Value>,
  check: (value: Value) => void,
  numRuns = 2000,
) => fc.assert(fc.property(arbitrary, check), { seed: 20260101, numRuns });
const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((all) => all.join(''));

const MARKDOWN = [
  ...' \t\n`*_[]<>|\\/a中😀',
  ...[
    '\n\n',
    '\r\n',
    '\n# ',
    '\n- ',
    '\n1. ',
    '\n> ',
    '\n    ',
    '\n```sh\n',
    '\n===\n',
    '~~',
    '&amp;',
    '  \n',
  ],
  ...[
    '[a](b.md "t")',
    '![a](b.png)',
    '\n[a]: b.md\n',
    '[a]',
    '![a]',
    '[^n]',
    '\n[^n]: ',
    '<b id="x">',
    'www.a.io/b',
  ],
  '\n| a | b |\n| - | - |\n| ',
];

const VALUE = textOf(
  [
    ...` :#"'\\-,.[]{}&*!|>%@~\t\u00a0\u0085\ufeffé中😀`,
    ...'a a a b b true Null 1 1.0 1.2.3 0x1 1e3 \\n \\" \\u0041'.split(' '),
  ],
  5,
);
const WRITTEN = fc.oneof(
  VALUE,
  VALUE.map((text) => `a${text}`),
  VALUE.map((text) => `"${text}"`),
);
const KEY = fc.constantFrom('name', 'tags', 'a-b', 'constructor', 'true', 'null', ' name');
const FIELD = fc.oneof(
  fc.tuple(KEY, WRITTEN).map(([key, value]) => `${key}: ${value}\n`),
  fc
    .tuple(
      KEY,
      fc.array(fc.tuple(fc.constantFrom('  - ', '  - ', '- ', '  ', '\n  - '), WRITTEN), {
        maxLength: 2,
      }),
    )
    .map(([key, items]) => `${key}:\r\n${items.map((item) => `${item.join('')}\n`).join('')}`),
);

test('front matter that is read without the YAML parser reads as it would with it', () => {
  let read = 0;
  holds(
    fc.array(FIELD, { minLength: 1, maxLength: 2 }),
    (fields) => {
      const plain = plainFields(fields.join(''));
      if (!plain) return;
      read++;
      expect(plain).toEqual(parse(fields.join('')));
    },
    30_000,
  );
  expect(read).toBeGreaterThan(1000);
});

test('a long text decodes as it would by toString, whether or not it is valid', () =>
  holds(
    fc.tuple(textOf(MARKDOWN, 10), fc.uint8Array({ maxLength: 2 })),
    ([text, stray]) => {
      const bytes = Buffer.concat([Buffer.from(`\ufeff${text}`.padEnd(3000, 'é')), stray]);
      expect(decodeUtf8(bytes)).toBe(bytes.toString());
    },
    200,
  ));

test("a document's head is its front matter, wherever that ends", () => {
  for (let length = 470; length < 510; length++) {
    for (const closing of ['---\r\n', '---x\n---\n', '\n']) {
      const bytes = Buffer.from(`---\na: ${'中'.repeat(length)}\n${closing}Body`);
      const whole = new Document('a.md', bytes);
      expect(new Document('a.md', bytes).head).toBe(whole.text.slice(0, whole.bodyStart));
    }
  }
});
