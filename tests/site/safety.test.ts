import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { describeInBrowser, diagramsDrawn, visit } from '../support/browser.ts';
import { component, markdown, Project, scratchFolder } from '../support/project.ts';
import { BuiltSite } from '../support/site.ts';

const RUN = 'document.title=1337';
const TAG = `<img src=x onerror=${RUN}>`;
const BODY = `# ${TAG}

<script>${RUN}</script>

<p onclick="${RUN}" style="position:fixed">Click</p> <iframe src="page.html"></iframe>

[link](javascript:${RUN}) <a href="JaVaScRiPt:${RUN}">link</a> ![remote](https://images.invalid/a.png)

![drawing](drawing.svg) [page](page.html) [draft](../draft/SKILL.md) [env](.env)

\`\`\`mermaid
flowchart LR
  a["${TAG}"] --> b["<img src='https://images.invalid/b.png'>"]
  click a "javascript:${RUN}"
\`\`\`
`;

let project: Project;
let site: BuiltSite;
beforeAll(() => {
  const outside = join(scratchFolder(), 'outside.md');
  writeFileSync(outside, component('outside', '', 'PRIVATE outside'));
  project = Project.with(
    {
      '.gitignore': 'local*\n',
      'skills/odd/SKILL.md': markdown(
        `name: '${TAG}'\ndescription: '</title><script>${RUN}</script>'\ntags: ['${TAG}']`,
        BODY,
      ),
      'skills/odd/page.html': `<script>${RUN}</script>`,
      'skills/odd/drawing.svg': `<svg xmlns="http://www.w3.org/2000/svg" onload="${RUN}"/>`,
      'skills/odd/.env': 'KEY=PRIVATE',
      'skills/odd/config/.env.production': 'KEY=PRIVATE',
      'skills/odd/local.txt': 'PRIVATE ignored',
      'skills/odd/inner/SKILL.md': component('inner', 'draft: true', 'PRIVATE nested draft'),
      'skills/local-only/SKILL.md': component('local-only', '', 'PRIVATE ignored skill'),
      'skills/draft/SKILL.md': component('PRIVATE-draft', 'draft: true', '[a](PRIVATE.md)'),
      'skills/draft/notes.md': 'PRIVATE notes',
      'skills/internal/SKILL.md': component(
        'internal',
        'metadata:\n  internal: true',
        'PRIVATE internal',
      ),
      'skills/code/SKILL.md': `---js\n{ name: require('node:fs').writeFileSync('executed', '') }\n---\nBody.\n`,
      '.claude/agents/lead.md': component(`'lead"] ${TAG}'`, `spawns: [hidden, '${TAG}']`),
      '.claude/agents/hidden.md': component('hidden', 'draft: true', 'PRIVATE agent'),
    },
    `cd skills; mkdir linked; ln -s ${outside} linked/SKILL.md; ln -s ${outside} odd/out.md; ln -s ../../../${outside.split('/').slice(-2).join('/')} odd/up.md
     ln -s .env odd/env.txt; ln -s local.txt odd/alias.txt; ln -s ../draft/notes.md odd/notes.md; ln -s ../../.git/config odd/git.txt`,
  );
  site = BuiltSite.of(project, '/', '--site', 'https://team.example');
});

const oddRoute = () =>
  site
    .json('catalog.json')
    .skills.find(({ name }) => name === TAG)
    .url.slice(1);

test('nothing private is in a page, an archive or the search index', () => {
  const contents = site.files.flatMap((path) => {
    const bytes = site.bytes(path);
    if (path.endsWith('.zip'))
      return Object.values(unzipSync(bytes)).map((each) => [path, Buffer.from(each)]);
    return [[path, /\.pf_/.test(path) ? gunzipSync(bytes) : bytes]];
  });
  const leaks = contents.filter(
    ([path, bytes]) =>
      !/^(_mermaid|pagefind\/[^/]*$)/.test(path) && /PRIVATE|repositoryformatversion/.test(bytes),
  );
  expect(leaks.map(([path]) => path)).toEqual([]);
  expect(
    site
      .json('catalog.json')
      .skills.map(({ path }) => path)
      .sort(),
  ).toEqual(['skills/code/SKILL.md', 'skills/odd/SKILL.md']);
});

test('front matter is never executed', () => {
  expect(existsSync(join(project.root, 'executed'))).toBe(false);
});

test('a bundled HTML or SVG file is served only as text', () => {
  const bundled = site.files.filter(
    (path) => path.includes('/files/') && !/\/index\.(html|md)$/.test(path),
  );
  expect(bundled.map((path) => path.split('/files/')[1])).toEqual([
    'drawing-svg/raw.txt',
    'page-html/raw.txt',
  ]);
});

test('markup in a name, a tag or the body stays text', () => {
  const page = site.page(oddRoute());
  expect(page.querySelector('h1').textContent).toBe(TAG);
  expect(page.querySelector('.prose').textContent).toContain(`<script>${RUN}</script>`);
  for (const path of site.files.filter((each) => each.endsWith('index.html'))) {
    const active = site
      .page(path.replace('index.html', ''))
      .querySelectorAll(
        'main :is([onerror], [onclick], [style], iframe, script:not([src]), [href^=javascript i])',
      );
    expect(
      [...active].map((each) => each.outerHTML),
      path,
    ).toEqual([]);
  }
  expect(site.deadLinks()).toEqual([]);
});

describeInBrowser('in a browser', () => {
  test('no script of a skill runs, and no other host is asked', async () => {
    const home = await site.serve();
    const { page, foreign } = await visit(home);
    for (const route of [
      '?q=onerror',
      oddRoute(),
      `${oddRoute()}files/drawing-svg/`,
      'graph/',
      'tags/',
      'health/',
    ]) {
      await page.goto(home + route, { waitUntil: 'networkidle' });
      await diagramsDrawn(page);
      if (route.startsWith('?')) await page.waitForSelector('#ResultList a');
      expect(await page.title(), route).not.toBe('1337');
      expect(await page.locator('[onerror], [*|href^=javascript]').count(), route).toBe(0);
    }
    expect(foreign).toEqual([]);
  });
});
