import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { driftChecker } from '../../src/check/drift/checker.ts';
import { openRepo } from '../../src/core/repo/repo.ts';
import { scan } from '../../src/index.ts';
import { labels, Project, scratchFolder } from '../support/project.ts';
import { findingsIn, packageWith, RENAME_CART, SHOP, source } from './scenario.ts';

const drifted = () =>
  Project.with({ ...SHOP, 'docs/a.md': '`lib/cart.ts` [x](x.md)\n' }, RENAME_CART);

test('without history it says so once, and claims only what needs none', async () => {
  const shallow = new Project().shell(`git clone -q --depth 1 file://${drifted().root} .`);
  const plain = drifted().write({ '.git': null });
  for (const [{ root }, notice] of [
    [shallow, /shallow/],
    [plain, /not a git repository/],
  ] as const) {
    const report = await scan({ root });
    expect(labels(report)).toEqual(['broken-link docs/a.md:1']);
    expect(report.notices).toEqual([expect.stringMatching(notice)]);
  }
});

test('a git that cannot read the repo is an error, and not a repo without history', () => {
  expect(drifted().write({ '.git/config': '[broken' }).run('scan')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bad config'),
  });
});

test('a partial clone proves what its content shows, fetches nothing, and says so', async () => {
  const origin = Project.with(
    { ...SHOP, 'a.md': '`lib/cart.ts`', 'b.md': '`lib/cart.ts` ' },
    RENAME_CART,
    { 'b.md': 'See `lib/cart.ts`', 'lib/tax.ts': 'changed' },
  );
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new Project().shell(`git clone -q --filter=blob:none file://${origin.root} .`);
  const packs = readdirSync(join(clone.root, '.git/objects/pack'));
  const report = await scan({ root: clone.root });
  expect(report.findings.filter(({ file }) => file === 'a.md')).toMatchObject([
    { fix: { replacement: 'lib/basket.ts' } },
  ]);
  expect(report.notices).toEqual([expect.stringContaining('partial clone')]);
  expect(readdirSync(join(clone.root, '.git/objects/pack'))).toEqual(packs);
});

test('files outside a sparse checkout still exist, and a submodule is not looked into', async () => {
  const project = Project.with({
    ...SHOP,
    'docs/a.md': '[c](../lib/cart.ts) [m](../ext/README.md) [x](../lib/x.ts)',
  });
  project.git(
    'update-index',
    '--add',
    '--cacheinfo',
    `160000,${project.git('rev-parse', 'HEAD')},ext`,
  );
  project.shell('mkdir ext').git('sparse-checkout', 'set', 'docs');
  expect(await findingsIn(project)).toEqual(['broken-link docs/a.md:1 ../lib/x.ts']);
});

test('a root inside a checkout is a project of its own', async () => {
  const project = Project.with(
    { 'shop/lib/cart.ts': source('a'), 'shop/a.md': '`lib/cart.ts`', 'b.md': '[x](x.md)' },
    `cd shop; ${RENAME_CART}`,
  );
  expect(await findingsIn(new Project(join(project.root, 'shop')))).toEqual([
    'stale-path a.md:1 lib/cart.ts -> lib/basket.ts',
  ]);
});

test('scan writes only its cache, and check writes nothing', () => {
  const project = drifted();
  expect(project.run('check').status).toBe(1);
  expect(readdirSync(project.root).sort()).toEqual(['.git', 'docs', 'lib']);
  project.run('scan');
  expect(project.git('status', '--porcelain', '--ignored')).toBe('!! .skilldocs/');
});

test('the cache never decides: not when the code changes under a doc, nor when it is damaged', async () => {
  const project = Project.with({ ...SHOP, 'docs/a.md': '`lib/cart.ts`\n' });
  expect(await findingsIn(project)).toEqual([]);
  const expected = ['stale-path docs/a.md:1 lib/cart.ts -> lib/basket.ts'];
  expect(await findingsIn(project.commit(RENAME_CART))).toEqual(expected);
  project.shell('for file in .skilldocs/cache/*.json; do truncate -s 40 "$file"; done');
  expect(await findingsIn(project)).toEqual(expected);
});

test('a doc that is saved during a scan is not cached as what it was before', async () => {
  const project = Project.with({ 'a.md': '[x](x.md)' });
  const repo = await openRepo({ root: project.root });
  const listed = await repo.working();
  project.write({ 'a.md': 'Mended.' });
  await driftChecker.checkAll(repo, listed);
  project.git('checkout', 'a.md');
  expect(await findingsIn(project)).toEqual(['broken-link a.md:1 x.md']);
});

test('a path that names nothing is an error, and not a clean result', () => {
  expect(drifted().run('scan', 'dcos')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"dcos" does not exist'),
  });
});

test('the number of git processes does not grow with the number of docs', () => {
  const processesFor = (docs: number) => {
    const each = (make: (index: number) => object) =>
      Object.assign({}, ...Array.from({ length: docs }, (_, index) => make(index)));
    const project = Project.with(
      {
        'package.json': packageWith({ seed: 'x' }),
        ...each((n) => ({
          [`lib/m${n}.ts`]: source(`oldName${n}`),
          [`lib/e${n}.ts`]: `process.env.KEY_${n};\n`,
          [`docs/t${n}.md`]: '## Before it\n',
          [`docs/d${n}.md`]: `\`lib/m${n}.ts\` [t](t${n}.md#before-it) \`KEY_${n}\` \`npm run seed\``,
        })),
      },
      {
        'package.json': packageWith({}),
        ...each((n) => ({ [`lib/e${n}.ts`]: null, [`docs/t${n}.md`]: '## After it\n' })),
      },
    );
    for (let n = 0; n < docs; n++) project.commit(`git mv lib/m${n}.ts lib/n${n}.ts`);
    const bin = scratchFolder();
    const log = join(bin, 'calls');
    writeFileSync(
      join(bin, 'git'),
      `#!/bin/sh\necho >> ${log}\nPATH='${process.env.PATH}' exec git "$@"\n`,
      { mode: 0o755 },
    );
    vi.stubEnv('PATH', bin + delimiter + process.env.PATH);
    const { summary } = JSON.parse(project.run('scan', '--format', 'json').stdout);
    vi.unstubAllEnvs();
    expect(summary.errors).toBe(docs * 4);
    return readFileSync(log).length;
  };
  // Rules that ask at the same moment share a process, so the count varies by a few.
  expect(processesFor(60)).toBeLessThan(processesFor(2) + 6);
});
