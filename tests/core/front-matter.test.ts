import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Document } from '../../src/core/markdown/document.ts';
import { quoted, readFrontMatter } from '../../src/core/markdown/front-matter.ts';
import { findFrontMatter } from '../../src/core/markdown/front-matter-block.ts';
import { applyEdits } from '../../src/core/text-edits.ts';

const wrap = (content: string) => `---\n${content}\n---\nBody.\n`;

function read(text: string) {
  const document = new Document('a.md', Buffer.from(text));
  const { data, defects } = document.frontMatter;
  const places = defects.map(({ kind, offset }) => {
    const { line, column } = document.positionAt(offset);
    return `${kind} ${line}:${column}`;
  });
  return { data, defects: places };
}

const mend = (text: string) =>
  applyEdits(
    text,
    readFrontMatter(text).defects.flatMap(({ edits }) => edits ?? []),
  );

describe('finding the block', () => {
  test.each([
    ['no dashes', '# Title\n', undefined],
    ['a rule with prose below it', '---\n\nSome prose.\n', undefined],
    ['a section between two rules', '---\n\n# Title\n\nProse.\n\n---\nMore.\n', undefined],
    ['an empty block', '---\n---\nBody', 'Body'],
    ['only a comment', '---\n# to do\n---\nBody', 'Body'],
    ['no final line end', '---\na: 1\n---', ''],
    ['spaces after the dashes', '--- \na: 1\n---\t\nBody', 'Body'],
    ['dashes inside a value', '---\na: "x --- y"\nb: |\n  ---\n---\nBody', 'Body'],
    ['a line separator inside a value', '---\na: "x\u2028---\u2028y"\n---\nBody', 'Body'],
    ['never closed', '---\na: 1\n\nBody', '\nBody'],
    ['never closed, after a comment', '---\n# one\n# two\na: 1\n# Title', '# Title'],
    ['never closed, with CRLF', '---\r\na: 1\r\nb: 2\r\n\r\nBody', '\r\nBody'],
  ])('%s', (_, text, body) => {
    const block = findFrontMatter(text);
    expect(block && text.slice(block.end)).toBe(body);
  });
});

describe.each(['\n', '\r\n', '\r'])('with %j line ends', (lineEnd) => {
  test.each<[string, unknown, string[]]>([
    ['a: 1\nb: [x, y] # note', { a: 1, b: ['x', 'y'] }, []],
    ['description: Writes C# code. # a remark', { description: 'Writes C# code.' }, []],
    ['description: Writes code  # a remark', { description: 'Writes code' }, []],
    ['description: Writes code # Required', { description: 'Writes code' }, []],
    ['description: One\n  #old: two', { description: 'One' }, []],
    ['description: Fixes #12 today', { description: 'Fixes #12 today' }, ['cut-short 2:20']],
    ['description: Fixes issue # 12', { description: 'Fixes issue # 12' }, ['cut-short 2:26']],
    ['a: Use when: asked\nb: 2', { a: 'Use when: asked', b: 2 }, ['unquoted 2:4']],
    ['a: [x] [y]', { a: '[x] [y]' }, ['unquoted 2:4']],
    ['a: @me and `you`', { a: '@me and `you`' }, ['unquoted 2:4']],
    ['a: > not a block', { a: '> not a block' }, ['unquoted 2:4']],
    ['a: "Say "hi" twice"', { a: 'Say "hi" twice' }, ['unquoted 2:4']],
    ['a: "this" or "that"', { a: '"this" or "that"' }, ['unquoted 2:4']],
    ["a: 'It's fine'", { a: "It's fine" }, ['unquoted 2:4']],
    ['a: "C:\\Users"', { a: 'C:\\Users' }, ['unquoted 2:4']],
    ['a: "one\ntwo"', { a: 'one two' }, ['unquoted 2:4']],
    [
      'description: One.\n\n  Keywords: two',
      { description: 'One. Keywords: two' },
      ['unquoted 2:14'],
    ],
    ['a:\n  - b: x: y\n    c: 2', { a: [{ b: 'x: y', c: 2 }] }, ['unquoted 3:8']],
    ['a:\n  b: |\n    c: d: e\n  f: g: h', { a: { b: 'c: d: e\n', f: 'g: h' } }, ['unquoted 5:6']],
    ['a: &x 1\nb: *x\nc: d: e', { a: 1, b: 1, c: 'd: e' }, ['unquoted 4:4']],
    ['a: *bold* text', { a: '*bold* text' }, ['unquoted 2:4']],
    ['a: !important note', { a: '!important note' }, ['unquoted 2:4']],
    [
      'description: Use it\n  when: a task asks',
      { description: 'Use it when: a task asks' },
      ['unquoted 2:14'],
    ],
    ['description: Use it\n  model: opus', { description: 'Use it model: opus' }, ['invalid 3:3']],
    ['a: 1\na: 2', { a: 2 }, ['duplicate-key 3:1']],
    ['a: "open\nb: 2', { a: 'open', b: 2 }, ['invalid 2:4']],
    ['name: pdf\ndescription:none', { name: 'pdf' }, ['invalid 3:1']],
    ['name: pdf\n  model: opus', { name: 'pdf model: opus' }, ['invalid 3:3']],
    ['a:\n\t- x', { a: ['x'] }, ['invalid 3:1']],
    ['- x\n- y', {}, ['invalid 2:1']],
  ])('%j', (content, data, defects) => {
    const text = wrap(content).replaceAll('\n', lineEnd);
    expect(read(text)).toEqual({ data, defects });
    if (defects.every((defect) => /^(unquoted|cut-short)/.test(defect))) {
      expect(read(mend(text))).toEqual({ data, defects: [] });
    }
  });
});

test.each<[string, unknown, string[]]>([
  ['\n\n---\na: 1\n---\n', { a: 1 }, ['not-first 3:1']],
  ['---\na: 1\n\nBody', { a: 1 }, ['unclosed 1:1']],
  ['---\na: 1\n...\nBody', { a: 1 }, ['unclosed 1:1']],
  ['---js\n{ a: process.exit(7) }\n---\n', {}, ['labelled 1:1']],
  ['---yaml\na: 1\n---\n', { a: 1 }, ['labelled 1:1']],
])('delimiters: %j', (text, data, defects) => {
  expect(read(text)).toEqual({ data, defects });
});

test('a hash that may start a comment is reported, and read as YAML reads it', () => {
  const text = wrap('description: Counts the # of pages');
  expect(read(text)).toEqual({ data: { description: 'Counts the' }, defects: ['cut-short 2:25'] });
  expect(mend(text)).toBe(text);
});

describe('hostile input', () => {
  test('aliases neither multiply nor loop', () => {
    const levels = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`);
    for (const content of [['k0: &k0 x', ...levels].join('\n'), 'a: &a [*a]']) {
      const { valid, data } = readFrontMatter(wrap(content));
      expect(valid).toBe(false);
      expect(JSON.stringify(data).length).toBeLessThan(content.length * 2);
    }
  });

  test('__proto__ is a key like any other', () => {
    for (const more of ['', '\nb: c: d']) {
      const { data } = readFrontMatter(wrap(`__proto__: {name: x}${more}`));
      expect([data.name, Object.hasOwn(data, '__proto__')]).toEqual([undefined, true]);
    }
  });

  // A pattern that backtracks would not finish on these, which are within the limit on length.
  const LONG = 240_000;
  test.each([
    ['spaces', ' '.repeat(LONG)],
    ['blank lines', '\n'.repeat(LONG)],
    ['spaces in a value', `description: a${' '.repeat(LONG)}b`],
    ['spaces in a broken value', `description: a: ${' '.repeat(LONG)}b`],
    ['spaces under a broken list', `a:\n  - b: c: d\n${' '.repeat(LONG)}x`],
    ['indentation under a value', `a: b: c\n${' '.repeat(LONG)}d`],
    ['a word', 'x'.repeat(LONG)],
    ['quotes', `a: ${'"'.repeat(20_001)}`],
    ['brackets', `a: ${'['.repeat(20_000)}`],
    ['line separators', `a: ${'x\u2028'.repeat(LONG / 2)}`],
  ])('a long run of %s costs no other field', (_, line) => {
    expect(readFrontMatter(wrap(`first: 1\nlast: 2\n${line}`)).data).toMatchObject({ first: 1 });
  });
});

describe('properties', () => {
  const options = { seed: 20260101, numRuns: 3000 };
  const token = fc.constantFrom(
    ...['a', 'word', ' ', ' ', ': ', ':', '#', ' #', '"', "'", '\\', '[', ']', '{', '}', ',', '*'],
    ...['&', '!', '|', '>', '- ', '@', '`', '%', '?', '\t', 'é', '中', '😀', '1', '---'],
  );
  const value = fc.array(token, { maxLength: 8 }).map((tokens) => tokens.join(''));
  const lead = fc.constantFrom('name: ', 'description: ', 'b:', 'c: ', '  d: ', '  - ', '  ', '');
  const file = fc
    .tuple(fc.array(fc.tuple(lead, value), { maxLength: 5 }), fc.constantFrom('\n', '\r\n'))
    .map(([lines, end]) =>
      wrap(lines.map((line) => line.join('')).join('\n')).replaceAll('\n', end),
    );

  test('a quoted text reads back as itself', () => {
    fc.assert(
      fc.property(fc.oneof(value, fc.string({ unit: 'binary' })), (text) => {
        expect(read(wrap(`description: ${quoted(text)}`))).toEqual({
          data: { description: text },
          defects: [],
        });
      }),
      options,
    );
  });

  test('valid means that a strict parser agrees, and every place lies in the block', () => {
    fc.assert(
      fc.property(file, (text) => {
        const block = findFrontMatter(text);
        const { valid, data, fields, defects } = readFrontMatter(text);
        if (!block) return;
        for (const { offset } of defects) expect(offset).toBeLessThan(block.end);
        for (const { raw, valueStart, end } of fields)
          expect(text.slice(valueStart, end)).toBe(raw);
        expect(valid).toBe(defects.every(({ kind }) => kind === 'cut-short'));
        if (defects.length > 0) return;
        const content = text.slice(block.contentStart, block.contentEnd);
        expect(data).toEqual(parse(content, { logLevel: 'error' }) ?? {});
      }),
      options,
    );
  });

  test('the edits leave no defect, the same data and the same body', () => {
    fc.assert(
      fc.property(file, (text) => {
        const { data, defects } = readFrontMatter(text);
        if (!defects.every(({ edits }) => edits)) return;
        const mended = mend(text);
        expect(read(mended)).toEqual({ data, defects: [] });
        expect(mended.slice(findFrontMatter(mended)?.end)).toBe(
          text.slice(findFrontMatter(text)?.end),
        );
      }),
      options,
    );
  });

  test('one bad value costs no other field', () => {
    fc.assert(
      fc.property(value, (text) => {
        const { data } = readFrontMatter(wrap(`name: pdf\ndescription: ${text}\nmodel: opus`));
        expect(data).toMatchObject({ name: 'pdf', model: 'opus' });
      }),
      options,
    );
  });
});
