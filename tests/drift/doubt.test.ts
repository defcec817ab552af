import { expect, test } from 'vitest';
import { fix, scan } from '../../src/index.ts';
import { type Files, Project } from '../support/project.ts';
import { fenced, packageWith, SHOP, type Steps, source } from './scenario.ts';

async function graded(steps: Steps | Project, options = {}) {
  const { root } = steps instanceof Project ? steps : Project.with(...steps);
  const { findings } = await scan({ root, ...options });
  return findings.map(
    ({ severity, file, reference, fix }) =>
      `${severity} ${file} ${reference}${fix ? ' fixable' : ''}`,
  );
}

const setting = (links: object) => ({
  'skilldocs.config.json': JSON.stringify({ scan: { links } }),
});
/** Docs that a script copies beside the pages that they link to. */
const COPIED: Files = {
  ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`pages/${name}.md`, '# Page'])),
  'extra/one.md': '[a](a.md) [b](b.md) [c](c.md)',
  'extra/two.md': '[a](a.md) [b](b.md)',
};

test('links that fail alike are one warning, which names its setting, and fix leaves them', async () => {
  const project = Project.with(COPIED);
  const { findings } = await scan({ root: project.root });
  expect(findings).toEqual([
    expect.objectContaining({
      severity: 'warning',
      file: 'extra/one.md',
      message: expect.stringContaining('4 more links, in 2 docs'),
      hint: expect.stringContaining('"scan": { "links": { "extra": "proven" } }'),
    }),
  ]);
  expect(await graded(project, { verbose: true })).toHaveLength(5);
  expect((await fix({ root: project.root })).files).toEqual([]);
});

test('the setting settles them either way', async () => {
  expect(await graded([{ ...COPIED, ...setting({ extra: 'proven' }) }])).toEqual([]);
  expect(await graded([{ ...COPIED, ...setting({ extra: 'strict' }) }])).toEqual([
    ...['a', 'b', 'c'].map((name) => `error extra/one.md ${name}.md fixable`),
    ...['a', 'b'].map((name) => `error extra/two.md ${name}.md fixable`),
  ]);
});

test('a commit that adds one more such link is not stopped', async () => {
  const project = Project.with(COPIED).write({ 'extra/three.md': '[c](c.md)' });
  project.git('add', '-A');
  expect(await graded(project, { staged: true })).toEqual(['warning extra/three.md c.md']);
});

test.each<[string, Steps, string[]]>([
  [
    'links that held until their folder moved are errors, however many',
    [
      {
        ...COPIED,
        'extra/a.md': 'A',
        'extra/b.md': 'B',
        'extra/c.md': 'C',
        ...setting({ extra: 'proven' }),
      },
      'git rm -q extra/b.md',
    ],
    ['error extra/one.md b.md', 'error extra/two.md b.md'],
  ],
  [
    'under an unknown generator, routes are in doubt, and a file that is nowhere is not',
    [{ 'eleventy.config.js': '', 'docs/a.md': '[b](/b/) [c](/c/) [d](d.md)' }],
    ['warning docs/a.md /b/', 'error docs/a.md d.md'],
  ],
  [
    "an app's config says nothing of the docs beside it",
    [{ 'next.config.js': '', 'docs/a.md': '[q](#q-a)\n\n## Q & A' }],
    ['error docs/a.md #q-a fixable'],
  ],
  [
    'a page that a macro writes',
    [
      {
        'mkdocs.yml': 'plugins: [macros]',
        'docs/flags.md': '{{ flags() }}',
        'docs/a.md': '[a](flags.md#quiet) [b](flags.md#loud)',
      },
    ],
    ['warning docs/a.md flags.md#quiet'],
  ],
  [
    'the same, where the code has what the macro would write',
    [
      {
        'mkdocs.yml': 'plugins: [macros]',
        'flags.py': 'quiet = 1',
        'docs/flags.md': '{{ flags() }}',
        'docs/a.md': '[a](flags.md#quiet)',
      },
    ],
    [],
  ],
  [
    "an API page has its module's names, and no others",
    [
      {
        'mkdocs.yml': 'plugins: [mkdocstrings]',
        'docs/api.md': '::: pots.lid',
        'docs/a.md': '[a](api.md#pots.lid.Lid) [b](api.md#usage)',
      },
    ],
    ['error docs/a.md api.md#usage'],
  ],
  [
    'a page that the build copies in',
    [
      {
        'mkdocs.yml': 'site_name: Pots',
        Makefile: 'docs:\n\tcp NEWS $(OUT)/news.md',
        'docs/a.md': '[n](news.md)',
      },
    ],
    ['warning docs/a.md news.md'],
  ],
  [
    'a translation that is laid over the site',
    [
      {
        'mkdocs.yml': 'site_name: Pots',
        'docs/a.md': '',
        'docs/b.md': '',
        'lang/pt-BR/a.md': '[b](b.md) [c](c.md)',
      },
    ],
    ['error lang/pt-BR/a.md c.md'],
  ],
  [
    "a test suite's input is no doc, and its README and what that links to are",
    [
      {
        'checks/links.spec.js': '',
        'checks/cases/a.md': '[x](x.md)',
        'checks/README.md': '[y](y.md) [how](writing.md)',
        'checks/writing.md': '[z](z.md)',
        'corpus/b.md': '[x](x.md)',
        'corpus/b.md.snap': '',
      },
    ],
    ['error checks/README.md y.md', 'error checks/writing.md z.md'],
  ],
  [
    'a chapter on testing is a doc',
    [{ 'docs/tests/a.md': '[x](x.md)' }],
    ['error docs/tests/a.md x.md'],
  ],
  [
    "a tool's file may be the reader's",
    [{ '.lintrc': '{}', 'docs/a.md': 'Rules are set in `.lintrc`.' }, { '.lintrc': null }],
    ['warning docs/a.md .lintrc'],
  ],
  [
    "it is the reader's if our program still names it",
    [
      { '.lintrc': '{}', 'find.js': "read('.lintrc')", 'docs/a.md': 'Rules are set in `.lintrc`.' },
      { '.lintrc': null },
    ],
    [],
  ],
  [
    'or if the doc named it before we had one',
    [{ 'docs/a.md': 'Rules are set in `.lintrc`.' }, { '.lintrc': '{}' }, { '.lintrc': null }],
    [],
  ],
  [
    'or if the files beside it were never ours',
    [
      { '.lintrc': '{}', 'docs/a.md': 'We read `.lintrc`, `lint.toml` and `lint.ini`.' },
      { '.lintrc': null },
    ],
    [],
  ],
  [
    'among our own paths, it is ours',
    [
      { ...SHOP, '.ci/lint.sh': 'x', 'docs/a.md': '`.ci/lint.sh` checks `lib/cart.ts`.' },
      { '.ci': null },
    ],
    ['error docs/a.md .ci/lint.sh'],
  ],
  [
    "a site's page does not mean the site's own source",
    [
      {
        'web/mkdocs.yml': 'site_name: Pots',
        'web/src/theme/a.css': 'x',
        'web/docs/a.md': 'Edit `src/theme/a.css`.',
      },
      { 'web/src': null },
    ],
    [],
  ],
  [
    "what the doc's own commands make",
    [
      {
        ...SHOP,
        'lib/out/a.csv': 'x',
        'docs/a.md': `${fenced('report --output lib/out/a.csv')}\nOpen \`lib/out/\`.`,
      },
      { 'lib/out': null },
    ],
    [],
  ],
  [
    'links in the body of an admonition are checked, and code in it is not',
    [
      {
        'docs/a.md':
          '!!! note\n\n    See [b](b.md).\n\n    ```md\n    [c](c.md)\n    ```\n\n```{tip}\n[d](d.md)\n```\n\nCode:\n\n    [e](e.md)\n',
      },
    ],
    ['error docs/a.md b.md', 'error docs/a.md d.md'],
  ],
  [
    "a folder whose links keep to another site's slugs",
    [
      Object.fromEntries(
        ['a', 'b'].map((name) => [
          `doc/${name}.md`,
          '[1](#pot-lid) [2](#pot-rim)\n\n## pot.lid\n\n## pot.rim',
        ]),
      ),
    ],
    ['warning doc/a.md #pot-lid'],
  ],
  [
    'a config that computes its routes',
    [
      {
        'docs/.vitepress/config.js':
          'export default { rewrites: { [`${channel}/:rest*`]: ":rest*" } }',
        'docs/next/a.md': '[b](/b)',
        'docs/next/b.md': '',
      },
    ],
    [],
  ],
  [
    'a page that was moved out of the site, and that the build copies back',
    [
      { 'mkdocs.yml': 'site_name: Pots', 'docs/a.md': '[b](b.md)', 'docs/b.md': source('b') },
      { 'docs/b.md': null, 'lid/README.md': source('b'), 'ship.sh': 'cp lid/README.md docs/b.md' },
    ],
    [],
  ],
  [
    'a target that a Makefile now computes',
    [
      { Makefile: 'check-lid:\n\ttrue\n', 'README.md': '`make check-lid`' },
      { Makefile: 'CHECKS = check-lid\n$(CHECKS):\n\ttrue\n' },
    ],
    [],
  ],
  [
    'numbered proposals are records',
    [
      {
        ...SHOP,
        ...Object.fromEntries(
          [112, 348, 1207].map((number) => [`ideas/${number}-cart.md`, '`lib/cart.ts`']),
        ),
      },
      { 'lib/cart.ts': null },
    ],
    [],
  ],
  [
    'a script that the words place in another repo',
    [
      {
        'package.json': packageWith({}),
        'README.md': `In the Till Studio repo, run:\n\n${fenced('npm run export')}`,
      },
    ],
    ['warning README.md export'],
  ],
  [
    'a name that an example imports from elsewhere, or declares',
    [
      {
        'lib/a.ts': source('loadRows') + source('saveRows'),
        'docs/a.md': `\`loadRows()\` and \`saveRows()\`:\n\n${fenced("import { loadRows } from 'sheets';\nfunction saveRows() {}", 'js')}`,
      },
      { 'lib/a.ts': '' },
    ],
    [],
  ],
])('%s', async (_, steps, expected) => {
  expect(await graded(steps)).toEqual(expected);
});

test.each([
  ['docs/design/cart.md', '', false],
  ['.plan/cart.md', '', false],
  ['docs/cart-proposal.md', '', false],
  ['docs/v2.1/cart.md', '', false],
  ['UPGRADE-2.0.md', '', false],
  ['docs/cart.md', '**Status:** Accepted\n\n', false],
  ['docs/cart.md', 'The design as of 2024-01-05.\n\n', false],
  [
    'NOTES.md',
    ['1.0.0', '1.1.0', '1.2.0', '2.0.0'].map((version) => `# Release ${version}\n\n`).join(''),
    false,
  ],
  ['docs/plan-mode.md', '', true],
  ['docs/design.md', '', true],
  ['docs/cart.md', 'Status: Active\n\n', true],
  ['.claude/commands/plan.md', '', true],
])('%s, opening with "%s", is held to today: %s', async (doc, top, isLiving) => {
  const steps = [{ ...SHOP, [doc]: `${top}See \`lib/cart.ts\`.` }, { 'lib/cart.ts': null }];
  expect(await graded(steps)).toEqual(isLiving ? [`error ${doc} lib/cart.ts`] : []);
});
