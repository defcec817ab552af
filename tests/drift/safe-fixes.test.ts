import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMarkdown, walk } from '../../src/core/markdown/parse.ts';
import { fix, scan } from '../../src/index.ts';
import { Project } from '../support/project.ts';
import { fenced, findingsIn, RENAME_CART, SHOP, source } from './scenario.ts';

const OLD = 'notes/plan.txt';
const nodesIn = (text: string, type: string) => {
  const nodes = [];
  walk(parseMarkdown(text), (node) => void (node.type === type && nodes.push(node)));
  return nodes;
};
const shellWord = (command: string) =>
  execFileSync('sh', ['-c', command.replace('cat', 'printf %s')], { encoding: 'utf8' });

/** Each place where a path can stand, and how a reader, a browser or a shell takes it from there. */
const PLACES: Record<string, [string, (text: string) => string]> = {
  span: [`See \`${OLD}\`.`, (text) => nodesIn(text, 'inlineCode')[0].value],
  prose: [
    `See ${OLD} now.`,
    (text) =>
      nodesIn(text, 'inlineCode')[0]?.value ??
      /^See (\S+) now\.$/.exec(nodesIn(text, 'text')[0].value)?.[1],
  ],
  cell: [`| a |\n| - |\n| \`${OLD}\` |`, (text) => nodesIn(text, 'inlineCode')[0].value],
  link: [`[a](${OLD})`, (text) => decodeURIComponent(nodesIn(text, 'link')[0].url)],
  bracketed: [`[a](<${OLD}> "b")`, (text) => decodeURIComponent(nodesIn(text, 'link')[0].url)],
  label: [
    `[${OLD}](${OLD})`,
    (text) =>
      nodesIn(text, 'link')[0]
        .children.map(({ value }) => value)
        .join(''),
  ],
  definition: [
    `[a]\n\n[a]: ${OLD}`,
    (text) => decodeURIComponent(nodesIn(text, 'definition')[0].url),
  ],
  html: [`<a href='${OLD}'>a</a>`, (text) => decodeURIComponent(text.split("'")[1])],
  command: [fenced(`cat ${OLD}`), (text) => shellWord(nodesIn(text, 'code')[0].value)],
  quoted: [fenced(`cat "${OLD}"`), (text) => shellWord(nodesIn(text, 'code')[0].value)],
  inline: [`Run \`cat ${OLD}\`.`, (text) => shellWord(nodesIn(text, 'inlineCode')[0].value)],
  code: [fenced(`open('${OLD}')`, 'python'), (text) => text.split("'").slice(1, -1).join("'")],
  tree: [fenced(`.\n├── ${OLD}\n└── b.md`, ''), (text) => /├── (.*)/.exec(text)?.[1]],
  import: [`@${OLD}`, (text) => text.slice(1).split(' ')[0]],
};

test('in every place, a new name is written so that it reads back, or the line is left', async () => {
  const name = fc
    .array(
      fc.constantFrom(
        'team notes',
        'notes',
        'a b',
        '[id]',
        '(old)',
        'é',
        '笔记',
        '$x',
        "it's",
        '__a__',
        'a&b',
        '#1',
        '50%',
        '*',
      ),
      { minLength: 1, maxLength: 2 },
    )
    .map((words) => words.join(' '));
  const repaired = new Set<string>();
  await fc.assert(
    fc.asyncProperty(name, name, async (folder, file) => {
      const path = `${folder}/${file}.txt`;
      const docOf = (place: string) => (place === 'import' ? 'CLAUDE.md' : `${place}.md`);
      const docs = Object.entries(PLACES).map(([place, [text]]) => [docOf(place), text]);
      const project = Project.with(
        { [OLD]: source('plan'), ...Object.fromEntries(docs) },
        { [OLD]: null, [path]: source('plan') },
      );
      const { root } = project;
      await fix({ root, approve: async () => true });
      for (const [place, [before, read]] of Object.entries(PLACES)) {
        const text = project.read(docOf(place));
        if (text === before) continue;
        repaired.add(place);
        expect([place, read(text)]).toEqual([place, path]);
      }
      expect(existsSync(join(root, path))).toBe(true);
      expect((await fix({ root, approve: async () => true })).applied).toEqual([]);
    }),
    {
      numRuns: 40,
      seed: 1,
      examples: [
        ['team notes', 'plan'],
        ['é', '笔记'],
      ],
    },
  );
  expect([...repaired].sort()).toEqual(Object.keys(PLACES).sort());
});

test('a command that needs new quotes waits for a person', async () => {
  const project = Project.with(
    { 'a.md': fenced(`cat ${OLD}`), [OLD]: source('plan') },
    'git mv notes "team notes"',
  );
  expect((await fix({ root: project.root })).notices).toEqual([
    expect.stringMatching(/^a\.md:2 was left for you: .* Write "team notes\/plan\.txt"/),
  ]);
  await fix({ root: project.root, approve: async () => true });
  expect(project.read('a.md')).toBe(fenced('cat "team notes/plan.txt"'));
});

test('a repair that does not resolve is taken back, and the others stay', async () => {
  const project = Project.with(
    { ...SHOP, 'a.md': 'See lib/cart.ts and `lib/tax.ts`.' },
    'git mv lib/cart.ts lib/cart; git mv lib/tax.ts lib/vat.ts',
  );
  const { notices } = await fix({ root: project.root });
  expect(project.read('a.md')).toBe('See lib/cart.ts and `lib/vat.ts`.');
  expect(notices).toEqual([
    'a.md:1 was left alone: the repair of lib/cart.ts would not resolve there, or would break a link.',
  ]);
});

test.each([
  ['[`lib/cart.ts`](../lib/cart.ts#L1)', '[`lib/basket.ts`](../lib/basket.ts#L1)'],
  ['[**cart.ts**](../lib/cart.ts)', '[**basket.ts**](../lib/basket.ts)'],
  ['[../lib/cart.ts](../lib/cart.ts)', '[../lib/basket.ts](../lib/basket.ts)'],
  ['[the cart](../lib/cart.ts)', '[the cart](../lib/basket.ts)'],
])('%s is one finding, and its label follows it', async (before, after) => {
  const project = Project.with({ ...SHOP, 'docs/a.md': before }, RENAME_CART);
  expect(await findingsIn(project)).toEqual([
    'broken-link docs/a.md:1 ../lib/cart.ts -> ../lib/basket.ts',
  ]);
  await fix({ root: project.root });
  expect(project.read('docs/a.md')).toBe(after);
});

const rules = (word: string, count: number) =>
  Array.from(
    { length: count },
    (_, index) => `export const ${word}${index} = priceOf('${word} ${index}');\n`,
  ).join('');

test.each([
  ['`lib/cart.ts` prices an order.', ''],
  ['`addToCart()` is in `lib/cart.ts`.', ' -> lib/adding.ts'],
  ['`lineTotal3` is in [the cart](lib/cart.ts).', ' -> lib/totals.ts'],
  ['`addToCart()` and `lineTotal3` are in `lib/cart.ts`.', ''],
])('of a file that was split, "%s" is offered "%s"', async (text, offered) => {
  const [finding, ...others] = await findingsIn([
    { 'lib/cart.ts': source('addToCart') + rules('lineTotal', 12), 'a.md': text },
    {
      'lib/cart.ts': null,
      'lib/totals.ts': rules('lineTotal', 12),
      'lib/adding.ts': source('addToCart'),
    },
  ]);
  expect([finding?.replace(/^.* a\.md:1 /, ''), others]).toEqual([`lib/cart.ts${offered}`, []]);
});

test.each([
  [
    'a notice at its top',
    { 'a.md': '<!-- Generated by tools/docs.js. Do not edit. -->\n\n`lib/cart.ts`\n' },
  ],
  [
    'a marked region',
    {
      'a.md':
        '# A\n\n<!-- BEGIN GENERATED FILES -->\n`lib/cart.ts`\n<!-- END GENERATED FILES -->\n',
    },
  ],
  [
    'its git attributes',
    { 'a.md': '`lib/cart.ts`', '.gitattributes': 'a.md linguist-generated\n' },
  ],
])('a doc that is generated, by %s, is left to its generator', async (_, files) => {
  const project = Project.with({ ...SHOP, ...files }, RENAME_CART);
  const { notices, after } = await fix({ root: project.root });
  expect([project.git('status', '--porcelain'), after.errors, notices]).toEqual([
    '',
    1,
    [expect.stringMatching(/^a\.md is generated/)],
  ]);
});

test('text beside a generated region is repaired', async () => {
  const region =
    '<!-- START toc, generated with a tool: do not edit -->\n- a\n<!-- END toc -->\n\n';
  const project = Project.with({ ...SHOP, 'a.md': `${region}\`lib/cart.ts\`` }, RENAME_CART);
  await fix({ root: project.root });
  expect(project.read('a.md')).toBe(`${region}\`lib/basket.ts\``);
});

test('a file that was moved and later removed cites its removal, and names the move', async () => {
  const project = Project.with({ ...SHOP, 'a.md': '`lib/cart.ts` [a](lib/cart.ts)' }, RENAME_CART);
  const move = project.git('rev-parse', '--short=7', 'HEAD');
  project.commit({ 'lib/basket.ts': null }, { subject: 'Drop the basket' });
  const { findings } = await scan({ root: project.root });
  const expected = [
    `lib/cart.ts was moved to lib/basket.ts in ${move}, and later removed.`,
    'Drop the basket',
  ];
  expect(findings.map(({ message, evidence }) => [message, evidence?.subject])).toEqual([
    expected,
    expected,
  ]);
});

test.each([
  ['a label that names its definition', '[`lib/cart.ts`]\n\n[`lib/cart.ts`]: https://example.com'],
  ['a heading that is linked to', '[a](#libcartts)\n\n## `lib/cart.ts`'],
])('a path in %s is left', async (_, text) => {
  const project = Project.with({ ...SHOP, 'a.md': text }, RENAME_CART);
  expect((await fix({ root: project.root })).files).toEqual([]);
});

test('a program that moves to the root can still be run', async () => {
  const project = Project.with(
    { 'bin/ship.sh': source('ship'), 'a.md': fenced('bin/ship.sh --fast') },
    'git mv bin/ship.sh .',
  );
  await fix({ root: project.root });
  expect(project.read('a.md')).toBe(fenced('./ship.sh --fast'));
});
