import { expect, test } from 'vitest';
import { fix } from '../../src/index.ts';
import { findingsIn } from '../drift/scenario.ts';
import { Project } from '../support/project.ts';

const CARE = '# Care\n\nWash the pot by hand, and dry it at once.\n\n## Drying\n\nUse a cloth.\n';
const MOVE = 'mkdir docs/upkeep; git mv docs/use/care.md docs/upkeep/';

test.each([
  [
    'mkdocs.yml',
    'site_url: https://example.org/pots/',
    '/pots/use/care/#drying',
    '/pots/upkeep/care/#drying',
  ],
  ['mkdocs.yml', 'site_name: Pots', '../care/', '../../upkeep/care/'],
  ['mkdocs.yml', 'site_name: Pots', 'care.md', '../upkeep/care.md'],
  ['docs/.vitepress/config.js', 'export default {}', '/use/care.html', '/upkeep/care.html'],
  ['docs/.vitepress/config.js', 'export default {}', './care', '../upkeep/care'],
  [
    'docusaurus.config.js',
    "export default { baseUrl: '/pots/' }",
    '/docs/use/care',
    '/docs/upkeep/care',
  ],
  ['docs/docs.json', '{ "navigation": {} }', '/use/care', '/upkeep/care'],
])(
  'under %s, a moved page is repaired in the style of its link',
  async (config, text, before, after) => {
    const project = Project.with(
      { [config]: text, 'docs/use/care.md': CARE, 'docs/use/cook.md': `[a](${before})` },
      MOVE,
    );
    const { findings } = await fix({ root: project.root });
    expect([project.read('docs/use/cook.md'), findings]).toEqual([`[a](${after})`, []]);
  },
);

test('raw HTML on a site is repaired from the route of its page', async () => {
  const project = Project.with(
    {
      'mkdocs.yml': 'site_name: Pots',
      'docs/img/pot.png': 'pot',
      'docs/cook.md': '<img src="../img/pot.png">',
    },
    'git mv docs/img docs/pictures',
  );
  await fix({ root: project.root });
  expect(project.read('docs/cook.md')).toBe('<img src="../pictures/pot.png">');
});

test.each([
  [
    'a new slug',
    { 'docs/care.md': `---\nslug: /cleaning\n---\n${CARE}` },
    'broken-link docs/cook.md:1 /docs/upkeep',
  ],
  ['a removed page', { 'docs/care.md': null }, 'broken-link docs/cook.md:1 /docs/upkeep'],
  [
    'a heading that an included file loses',
    { 'docs/_oil.md': '## Wax' },
    'broken-anchor docs/cook.md:1 /docs/upkeep#oiling',
  ],
  [
    'a new base route',
    {
      'docusaurus.config.js':
        "export default { presets: [['classic', { docs: { routeBasePath: '/' } }]] }",
    },
    'broken-link docs/cook.md:1 /docs/upkeep',
  ],
])('a commit is stopped for %s', async (_, change, expected) => {
  const project = Project.with({
    'docusaurus.config.js': 'export default {}',
    'docs/care.md': `---\nslug: /upkeep\n---\nimport Oil from './_oil.md';\n\n${CARE}\n<Oil />\n`,
    'docs/_oil.md': '## Oiling',
    'docs/cook.md': '[a](/docs/upkeep#oiling)',
  });
  project.write(change).git('add', '-A');
  expect(await findingsIn(project, { staged: true })).toEqual([expected]);
});
