import { execFileSync, spawnSync } from 'node:child_process';
import { delimiter, dirname, join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { component, Project, SYSTEM_NODE, scratchFolder } from '../support/project.ts';
import { BuiltSite } from '../support/site.ts';

// Nothing of the checkout is on this PATH, so only the tarball and the system's Node are at work.
const outside = process.env.PATH.split(delimiter).filter(
  (folder) => !folder.includes('node_modules'),
);
const env = { ...process.env, PATH: [dirname(SYSTEM_NODE), ...outside].join(delimiter) };
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

let project: Project;
beforeAll(() => {
  const packed = scratchFolder();
  // `npm test` has just compiled, and other tests are running what it wrote.
  const [{ filename }] = JSON.parse(
    run('.', 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', packed),
  );
  project = Project.with({
    '.gitignore': 'node_modules\n.astro\n',
    'package.json': '{ "name": "team", "type": "module", "private": true }',
    'skills/deploy/SKILL.md': component('deploy', '', 'Say TEAM.\n'),
  });
  run(
    project.root,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    join(packed, filename),
  );
});

test('the packed bin builds a site', () => {
  expect(run(project.root, 'npx', '--no', 'skilldocs', 'build', '--base', '/kit')).toMatch(
    /^Built \d+ pages in dist\./,
  );
  const site = new BuiltSite(join(project.root, 'dist'), '/kit/');
  expect(site.text('.nojekyll')).toBe('');
  expect(site.text('index.html')).toContain('rel="icon" href="data:image/svg+xml,%3Csvg');
  expect(site.page('skills/deploy/').querySelector('h1').textContent).toBe('deploy');
  expect(site.deadLinks()).toEqual([]);
});

test("the packed bin has the installers' shell", () => {
  expect(run(project.root, 'npx', '--no', 'skilldocs', 'setup', 'generate', '--dry-run')).toContain(
    'git clone --config',
  );
});

test('the API runs, and its types hold under strict TypeScript', () => {
  project.write({
    'use.ts': `import { check, type Report } from 'skilldocs';
      const report: Report = await check({ root: '.' });
      // @ts-expect-error
      report.summary.mistakes;
      export const errors: number = report.summary.errors;`,
  });
  const tsc = resolve('node_modules/typescript/bin/tsc');
  run(
    project.root,
    process.execPath,
    tsc,
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    'use.ts',
  );
  expect(
    run(
      project.root,
      'node',
      '--input-type=module',
      '-e',
      "console.log((await import('./use.js')).errors)",
    ),
  ).toBe('0\n');
});

test("the integration builds inside the user's own Astro project", () => {
  const configWith = (options: string) => `import skilldocs from 'skilldocs/astro';
    const rename = () => (tree) => { tree.children[0].children[0].value = 'Said by a plugin.'; };
    export default { base: '/docs', outDir: 'own', integrations: [skilldocs({ remarkPlugins: [rename], ${options} })] };`;
  // Astro's own CLI needs a newer Node than ours does; the checkout installs one.
  const astroBuild = () =>
    spawnSync(process.execPath, ['node_modules/astro/bin/astro.mjs', 'build'], {
      cwd: project.root,
      encoding: 'utf8',
    });
  project.write({
    'astro.config.mjs': configWith(''),
    'src/pages/about.astro': '<h1>About us</h1>',
    'public/.nojekyll': 'Ours.',
    'public/favicon.svg': '<svg/>',
  });
  const built = astroBuild();
  expect(built.status, built.stderr).toBe(0);
  const site = new BuiltSite(join(project.root, 'own'), '/docs/');
  expect(site.text('about/index.html')).toContain('About us');
  expect([site.text('.nojekyll'), site.text('favicon.svg')]).toEqual(['Ours.', '<svg/>']);
  expect(site.text('skills/deploy/index.html')).toContain('Said by a plugin.');
  expect(site.deadLinks()).toEqual([]);

  const before = site.files;
  project.write({ 'astro.config.mjs': configWith('strict: true'), 'README.md': '[a](a.md)\n' });
  const refused = astroBuild();
  expect(refused.status).toBe(1);
  expect(refused.stderr).toContain('The build is strict, and there are findings.');
  expect(site.files).toEqual(before);
});
