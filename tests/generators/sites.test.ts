import { describe, expect, test } from 'vitest';
import { scan } from '../../src/index.ts';
import { type Files, Project } from '../support/project.ts';

// Each verdict is what the real generator gives for a site of this form.

interface Site {
  files: Files;
  /** The doc that the links are written in. */
  page: string;
  work: string[];
  dead: string[];
}

const TITLES = `# Care\n\n## Q & A\n\n## 2. Rinse \`pot.lid()\`\n\n## Café\n\n## Dry\n\n## Dry\n`;

const SITES: Record<string, Site> = {
  MkDocs: {
    files: {
      'mkdocs.yml': `site_name: Pots
site_url: https://example.org/pots/
docs_dir: manual
markdown_extensions:
  - attr_list
  - pymdownx.snippets
  - pymdownx.emoji:
      emoji_index: !!python/name:material.extensions.emoji.twemoji
plugins:
  - redirects:
      redirect_maps:
        washing.md: use/care.md
`,
      'manual/index.md': '# Pots',
      'manual/img/pot.png': '',
      'manual/use/care.md': `${TITLES}\n## Store { #storage }\n\n!!! note\n\n    ## Nested\n\n--8<-- "parts/oil.md"\n`,
      'parts/oil.md': '## Oiling\n\n[up](#dry) [start](cook.md)',
    },
    page: 'manual/use/cook.md',
    work: [
      ...['../care/', '/pots/use/care/', '../../img/pot.png', '/pots/washing/'],
      ...['q-a', '2-rinse-potlid', 'cafe', 'dry_1', 'storage', 'nested', 'oiling'].map(
        (id) => `care.md#${id}`,
      ),
    ],
    dead: [
      'care',
      '/pots/use/boil/',
      'care.md#q--a',
      'care.md#dry-1',
      'care.md#store',
      '../care/#Dry',
    ],
  },
  'MkDocs in two languages': {
    files: {
      'mkdocs.yml': `plugins:
  - i18n:
      docs_structure: folder
      languages: [{ locale: en, default: true }, { locale: fr }]
`,
      'docs/en/care.md': TITLES,
    },
    page: 'docs/fr/cook.md',
    work: ['care.md#dry', '../care/'],
    dead: ['boil.md', 'care.md#sec'],
  },
  Sphinx: {
    files: {
      'docs/conf.py': 'extensions = [\n    "myst_parser",\n]\nhtml_static_path = ["_static"]\n',
      'docs/use/care.md': `${TITLES}\n(long-storage)=\n## Store\n\n\`\`\`{include} ../../OIL.md\n\`\`\`\n`,
      'docs/api.rst': '.. _the-api:\n\nAPI\n===\n',
      'OIL.md': '## Oiling',
    },
    page: 'docs/use/cook.md',
    work: [
      'care',
      '/use/care',
      '../api',
      '#long-storage',
      'the-api',
      'care.md#q--a',
      'care.md#rinse-pot-lid',
      'care.md#oiling',
    ],
    dead: ['boil', '#short-storage', 'care.md#boil'],
  },
  Docusaurus: {
    files: {
      'site/docusaurus.config.ts': `const base = '/pots/';
export default {
  url: process.env.URL ?? 'https://example.org',
  baseUrl: base,
  presets: [['classic', { docs: { path: '../docs', routeBasePath: 'manual' } } satisfies Options]],
  plugins: [['@docusaurus/plugin-client-redirects', { redirects: [{ from: ['/wash'], to: '/' }] }]],
} as Config;`,
      'site/versions.json': '["2.0", "1.0"]',
      'site/versioned_docs/version-1.0/old.md': '# Old',
      'site/static/img/pot.png': '',
      'site/src/pages/about.tsx': '',
      'docs/01-use/02-care.mdx': `import Oil from './_oil.mdx';\n\n${TITLES}\n## Store {/* #storage */}\n\n<Oil />\n`,
      'docs/01-use/_oil.mdx': '## Oiling',
      'docs/01-use/lids.md': '---\nslug: /covers\n---\n# Lids',
    },
    page: 'docs/01-use/cook.md',
    work: [
      'care#q--a',
      '/manual/use/care#storage',
      'care#oiling',
      '../covers',
      '/manual/1.0/old',
      '/img/pot.png',
      '/about',
      '/wash',
      '01-use/lids.md',
    ],
    dead: ['02-care', 'lids', '/docs/use/care', '/manual/1.0/covers', '/img/pan.png', 'care#q-a'],
  },
  VitePress: {
    files: {
      'docs/.vitepress/config.mts': `import { defineConfig } from 'vitepress';
export default defineConfig({ base: '/pots/', rewrites: { 'en/:rest*': ':rest*' } });`,
      'docs/public/pot.png': '',
      'docs/public/_redirects': '/wash/* /use/care 301\n/* /404.html 404\n',
      'docs/en/use/care.md': `${TITLES}\n<!--@include: ./oil.md-->\n`,
      'docs/en/use/oil.md': '## Oiling',
    },
    page: 'docs/en/use/cook.md',
    work: [
      '/use/care',
      '/use/care.md#q-a',
      'care.html#_2-rinse-pot-lid',
      'care#oiling',
      '/pot.png',
      '/wash/hands',
    ],
    dead: ['/en/use/care', '/use/boil', 'care#q--a', '/pan.png'],
  },
  Starlight: {
    files: {
      'astro.config.mjs': `import starlight from '@astrojs/starlight';
const locales = { root: { lang: 'en' }, de: { lang: 'de' } };
export default defineConfig({ redirects: { '/wash': '/' }, integrations: [starlight({ locales })] });`,
      'public/pot.png': '',
      'src/content/docs/Use/Pot Care.md': TITLES,
      'src/content/docs/lids.md': '---\nslug: parts/covers\n---\n',
    },
    page: 'src/content/docs/Use/cook.md',
    work: [
      '/use/pot-care/#q--a',
      '../pot-care/#_top',
      '/de/use/pot-care/',
      '/parts/covers/',
      '/wash',
      '/pot.png',
    ],
    dead: ['pot-care/', '/lids/', '/fr/use/pot-care/', '/use/pot-care/#q-a'],
  },
  'Starlight with a folder for each language': {
    files: {
      'astro.config.mjs': `import starlight from '@astrojs/starlight';
export default { integrations: [starlight({ defaultLocale: 'en', locales: { en: {}, de: {} } })] };`,
      'src/content/docs/en/care.md': TITLES,
    },
    page: 'src/content/docs/de/cook.md',
    work: ['/de/care/#dry', '/en/care/', '../care/'],
    dead: ['/care/', '/de/boil/'],
  },
  Mintlify: {
    files: {
      'docs/docs.json': JSON.stringify({
        navigation: { groups: [{ openapi: { source: 'a.json', directory: 'calls' } }] },
        redirects: [{ source: '/old/:slug*', destination: '/use/:slug*' }],
      }),
      'docs/img/pot.png': '',
      'docs/use/care.mdx': `import Oil from '/snippets/oil.mdx';\n\n${TITLES}\n<Accordion title="Rust spots">Scrub.</Accordion>\n\n<ParamField path="lidSize">Inches.</ParamField>\n\n<Oil />\n`,
      'docs/snippets/oil.mdx': '## Oiling',
    },
    page: 'docs/use/cook.mdx',
    work: [
      '/use/care#q-&-a',
      './care#dry-2',
      '/use/care#rust-spots',
      '/use/care#param-lid-size',
      '/use/care#oiling',
      '/old/care',
      '/calls/list',
      '/img/pot.png',
    ],
    dead: ['/use/boil', '/use/care#boil'],
  },
  Hugo: {
    files: {
      'hugo.toml': 'baseURL = "https://example.org/"\n',
      'static/pot.png': '',
      'layouts/shortcodes/rule.html': '<hr>',
      'content/use/_index.md': '# Use',
      'content/use/Pot Care.md': `${TITLES}\n## Store {#storage}\n\n{{< rule >}}\n`,
      'content/use/lids.md': '\uFEFF+++\r\nslug = "covers"\r\naliases = ["/tops/"]\r\n+++\r\n',
    },
    page: 'content/use/cook.md',
    work: ['/use/', '../pot-care/#storage', '/use/covers/', '/tops/', '/pot.png', '/tags/iron/'],
    dead: ['pot-care/', '/use/lids/', '../pot-care/#boil', '/pan.png'],
  },
  Jekyll: {
    files: {
      'docs/_config.yml':
        'collections:\n  parts:\n    output: true\n    permalink: /:collection/:name/\n',
      'docs/_layouts/default.html': '<main id="main"></main>',
      'docs/_includes/oil.md': '## Oiling',
      'docs/_parts/lid.md': '---\nredirect_from: /tops\n---\n',
      'docs/use/care.md': `---\npermalink: /care/\n---\n${TITLES}\nKeep it dry.\n{: #storage}\n\n{% include oil.md %}\n`,
    },
    page: 'docs/use/cook.md',
    work: ['/care/#storage', '../care/#oiling', '#main', '/parts/lid/', '/tops', '/use/cook.html'],
    dead: ['care.html', '/parts/handle/', '/care/#boil'],
  },
  mdBook: {
    files: {
      'book/book.toml':
        '[book]\nsrc = "text"\n\n[output.html.redirect]\n"/use/wash.html" = "care.html"\n',
      'book/text/use/README.md': '# Use',
      'book/text/use/care.md': `${TITLES}\n{{#include ../../../OIL.md}}\n`,
      'OIL.md': '## Oiling',
    },
    page: 'book/text/use/cook.md',
    work: [
      'care.html#q--a',
      'index.md',
      'index.html',
      'wash.md',
      'care.md#oiling',
      '../print.html',
    ],
    dead: ['boil.html', 'boil.md', 'care.html#q-a'],
  },
};

describe.each(Object.entries(SITES))('%s', (_, { files, page, work, dead }) => {
  test('reports the dead links, and no others', async () => {
    const links = [...work, ...dead].map((url) => `[a](<${url}>)`).join('\n\n');
    const { findings } = await scan({ root: Project.with({ ...files, [page]: links }).root });
    expect(findings.map(({ severity, reference }) => `${severity} ${reference}`)).toEqual(
      dead.map((url) => `error ${url}`),
    );
  });
});

test('a config is read, and never run', async () => {
  const project = Project.with({
    'docusaurus.config.js':
      "require('fs').writeFileSync(__dirname + '/ran', ''); const a = a;\nmodule.exports = { baseUrl: a };",
    'docs/a.md': '[b](/docs/b)',
  });
  const { findings } = await scan({ root: project.root });
  expect(findings.map(({ message }) => message)).toEqual([
    'The Docusaurus site has nothing at /docs/b.',
  ]);
  expect(project.git('status', '--porcelain')).toBe('');
});

test.each([
  ['mkdocs.yml', 'docs_dir: [1, 2\n'],
  ['mkdocs.yml', 'docs_dir: ../../elsewhere\nplugins: 7\nmarkdown_extensions: [null]\n'],
  ['book.toml', 'src = = 1'],
  ['docusaurus.config.js', 'export default {{{'],
  ['docs/docs.json', '[]'],
  ['hugo.yaml', 'languages: 3\nmodule: { mounts: [1] }\npermalinks: [a]'],
  ['_config.yml', 'collections: 4\ndefaults: [null]'],
])('a damaged %s stops nothing', async (config, text) => {
  const project = Project.with({ [config]: text, 'docs/a.md': '[b](b.md) [c](../../c.md)' });
  const { findings } = await scan({ root: project.root });
  expect(findings.map(({ reference }) => reference)).toEqual(['b.md']);
});
