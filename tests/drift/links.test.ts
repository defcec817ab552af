import { expect, test } from 'vitest';
import { findingsIn, type Steps } from './scenario.ts';

const GUIDE =
  '# Guide\n\nA long enough text for git to follow.\n\n## Install\n\nRun it.\n\n## Use\n';

test.each<[string, Steps, string[]]>([
  [
    'every way to write a link is checked',
    [{ 'a.md': '[a](<b c.md> "title") ![i](i.svg)\n\n<img src="p.png">\n\n[d]: d.md#top' }],
    [
      'broken-link a.md:1 b c.md',
      'broken-link a.md:1 i.svg',
      'broken-link a.md:3 p.png',
      'broken-link a.md:5 d.md',
    ],
  ],
  [
    'each image of a srcset',
    [{ 'a.png': '', 'a.md': '<img srcset="a.png 1x, b.png 2x">' }],
    ['broken-link a.md:1 b.png'],
  ],
  [
    "an agent file's import is a link, outside code",
    [
      {
        'CLAUDE.md': '@rules/style.md\n\n`@rules/other.md` and @types/node',
        'docs/a.md': '@rules/style.md',
      },
    ],
    ['broken-link CLAUDE.md:1 rules/style.md'],
  ],
  [
    'encoded names, folders, queries and the root all resolve',
    [
      {
        'my docs/é.md': '# E',
        'docs/a.md':
          '[a](../my%20docs/%C3%A9.md?plain=1) [b](../my%20docs/) [c](/docs/a.md) [d](../../issues)',
      },
    ],
    [],
  ],
  [
    'a moved target is repaired, with its fragment and its spaces kept apart',
    [
      { 'guide.md': GUIDE, 'a.md': '[g](./guide.md#use)' },
      'mkdir "the docs"; git mv guide.md "the docs"',
    ],
    ['broken-link a.md:1 ./guide.md -> ./the%20docs/guide.md'],
  ],
  [
    'one file of that name is a fix',
    [{ 'x/guide.md': GUIDE, 'a.md': '[g](guide.md)' }],
    ['broken-link a.md:1 guide.md -> x/guide.md'],
  ],
  [
    'two files of that name are none',
    [{ 'x/guide.md': GUIDE, 'y/guide.md': '', 'a.md': '[g](guide.md)' }],
    ['broken-link a.md:1 guide.md'],
  ],
  [
    'a record still has its links checked',
    [{ 'CHANGELOG.md': '[g](guide.md)' }],
    ['broken-link CHANGELOG.md:1 guide.md'],
  ],
  [
    'a path beyond a gitignored symlink',
    [
      {
        '.gitignore': 'modules',
        'lib/a.js': '',
        'README.md': '[y](modules/x/y.js) `modules/z.js`',
      },
      'ln -s lib modules',
    ],
    [],
  ],
  [
    'a gitignored target is built later',
    [{ '.gitignore': 'coverage/', 'a.md': '[c](coverage/index.md)' }],
    [],
  ],
  [
    "a template's links hold where it is used",
    [{ 'templates/page.md': '[p](plan.md) [n]({{name}}.md)' }],
    [],
  ],
  [
    'a single-page site links to its pages by id',
    [
      {
        'docs/_manifest.json': '[{ "id": "guides/start" }]',
        'docs/a.md': '[s](#guides/start) [t](#guides/stop)',
      },
    ],
    ['broken-anchor docs/a.md:1 #guides/stop'],
  ],
  [
    "a skill's files may link from the skill's folder",
    [{ 's/SKILL.md': '# S', 's/assets/a.txt': '', 's/references/r.md': '[a](assets/a.txt)' }],
    [],
  ],
  [
    'repeated headings, custom ids, HTML ids and lines are anchors',
    [
      {
        'x.py': 'a\nb\n',
        'a.md':
          '## Use\n\n## Use\n\n## `a.b()` {#call}\n\n<p id="Note"></p>\n\n[1](#use-1) [2](#call) [3](#Note) [4](x.py#L1-L2)\n\n[5](#use-2)\n\n[6](x.py#L3)',
      },
    ],
    ['broken-anchor a.md:11 #use-2', 'broken-anchor a.md:13 x.py#L3'],
  ],
  [
    'a reworded heading is followed',
    [
      { 'guide.md': GUIDE, 'a.md': '[g](guide.md#install)' },
      { 'guide.md': GUIDE.replace('Install', 'Set up') },
      { 'guide.md': GUIDE.replace('Install', 'Getting it') },
    ],
    ['broken-anchor a.md:1 guide.md#install -> guide.md#getting-it'],
  ],
  [
    'a heading that was split in two has no fix',
    [
      { 'guide.md': GUIDE, 'a.md': '[g](guide.md#install)' },
      { 'guide.md': GUIDE.replace('Install', 'Linux\n\n## Windows') },
    ],
    ['broken-anchor a.md:1 guide.md#install'],
  ],
  [
    'a doc that links to nothing',
    [{ 'AGENTS.md': 'Rules.' }, 'ln -s AGENTS.md CLAUDE.md', { 'AGENTS.md': null }],
    ['broken-symlink CLAUDE.md:1 AGENTS.md'],
  ],
])('%s', async (_, steps, expected) => {
  expect(await findingsIn(steps)).toEqual(expected);
});
