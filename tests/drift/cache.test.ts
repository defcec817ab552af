import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scan } from '../../src/index.ts';
import { type Files, Project } from '../support/project.ts';
import { findingsIn, packageWith, RENAME_CART, SHOP, source } from './scenario.ts';

const many = (count: number, make: (index: number) => Files): Files =>
  Object.assign({}, ...Array.from({ length: count }, (_, index) => make(index)));

test('after each kind of change, a warm cache gives what no cache gives', async () => {
  const project = Project.with({
    ...SHOP,
    'package.json': packageWith({ seed: 'node seed.js' }),
    'lib/env.ts': 'process.env.SHOP_KEY;\n',
    'docs/t.md': '# T\n\n## First steps\n',
    'docs/a.md':
      '`lib/cart.ts` `lib/tax.ts` [t](t.md#first-steps) `SHOP_KEY` `npm run seed` `taxOf`\n',
  });
  const steps: [string, () => unknown][] = [
    ['a rename', () => project.commit(RENAME_CART)],
    ['a variable goes', () => project.commit({ 'lib/env.ts': '\n' })],
    ['it comes back, uncommitted', () => project.write({ 'lib/new.ts': 'SHOP_KEY\n' })],
    ['its file loses it', () => project.commit().commit({ 'lib/new.ts': 'nothing\n' })],
    ['a heading is reworded', () => project.commit({ 'docs/t.md': '# T\n\n## Starting\n' })],
    ['and again, uncommitted', () => project.write({ 'docs/t.md': '# T\n\n## Onset\n' })],
    [
      'a script is renamed',
      () => project.commit({ 'package.json': packageWith({ sow: 'node seed.js' }) }),
    ],
    [
      'and again, uncommitted',
      () => project.write({ 'package.json': packageWith({ plant: 'node seed.js' }) }),
    ],
    ['a source changes late', () => project.commit({ 'lib/tax.ts': source('levy') }, { days: 60 })],
    ['a path is ignored', () => project.write({ '.git/info/exclude': 'cart.ts\n' })],
    [
      'history is rewritten',
      () => project.shell('git reset -q $(git commit-tree -m One HEAD^{tree})'),
    ],
  ];
  let before = await scan({ root: project.root, verbose: true });
  for (const [what, change] of steps) {
    change();
    const warm = await scan({ root: project.root, verbose: true });
    rmSync(join(project.root, '.skilldocs/cache'), { recursive: true });
    expect(warm, what).toEqual(await scan({ root: project.root, verbose: true }));
    expect(warm.findings, what).not.toEqual(before.findings);
    before = warm;
  }
});

test('what a partial clone could not prove is proven once it has fetched the content', async () => {
  const origin = Project.with({ ...SHOP, 'a.md': '`lib/cart.ts`' }, RENAME_CART, {
    'a.md': 'See `lib/cart.ts`',
  });
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new Project().shell(`git clone -q --filter=blob:none file://${origin.root} .`);
  expect(await findingsIn(clone)).toEqual([]);
  clone.git('show', 'HEAD~2:a.md');
  expect(await findingsIn(clone)).toEqual(['stale-path a.md:1 lib/cart.ts -> lib/basket.ts']);
});

test("one commit's absent content costs no other commit its renames", async () => {
  const project = Project.with(
    { ...SHOP, 'logo.bin': 'old logo', 'a.md': '`lib/cart.ts` `logo.bin`' },
    { 'logo.bin': null, 'mark.bin': 'new mark' },
    { 'lib/cart.ts': null, 'lib/basket.ts': `${SHOP['lib/cart.ts']}// More.\n` },
  );
  project.write({
    [`.git/objects/${project.git('rev-parse', 'HEAD~2:logo.bin').replace(/../, '$&/')}`]: null,
  });
  expect(await findingsIn(project)).toEqual([
    'stale-path a.md:1 lib/cart.ts -> lib/basket.ts',
    'stale-path a.md:1 logo.bin',
  ]);
});

test('a repo large enough for the second thread gets the same findings', async () => {
  const project = Project.with({
    ...many(600, (n) => ({ [`lib/m${n}.ts`]: source(`name${n}Of`) })),
    'lib/env.ts': 'process.env.SHOP_KEY;\nprocess.env.SHOP_URL;\n',
    'a.md': '`SHOP_KEY` `SHOP_URL`',
  });
  project.shell('for n in $(seq 110); do echo "// $n" >> lib/m1.ts; git commit -qam "$n"; done');
  project.commit({ 'lib/env.ts': null, 'lib/z.ts': 'SHOP_URL\n' });
  expect(project.run('scan', '--format', 'github').stdout).toMatch(
    /^::error [^\n]*Nothing uses SHOP_KEY[^\n]*\n$/,
  );
});

test('thousands of paths in an ignored folder hide none beside them', async () => {
  const paths = Array.from({ length: 1200 }, () => '`out/report.json`\n');
  const steps = [
    { ...SHOP, 'out/report.json': '{}', 'a.md': `\`lib/cart.ts\`\n${paths.join('')}` },
    `git rm -qr out; echo out > .gitignore; ${RENAME_CART}`,
  ];
  expect(await findingsIn(steps)).toEqual(['stale-path a.md:1 lib/cart.ts -> lib/basket.ts']);
});

test('a flag that the code still has is found, though another is a part of it', async () => {
  const options = (...flags: string[]) => flags.map((flag) => `option('${flag}');\n`).join('');
  const steps = [
    {
      'cli.js': options('--dry', '--dry-run', '--run', '--gone'),
      'a.md': '`--dry` `--dry-run` `--run` `--gone`',
    },
    { 'cli.js': null, 'flags.js': "define('dry-run');\n" },
  ];
  expect(await findingsIn(steps)).toEqual(['stale-symbol a.md:1 --gone']);
});

test('a file that was moved and edited is followed once a partial clone has fetched it', async () => {
  const origin = Project.with(
    { ...SHOP, 'a.md': '`lib/cart.ts`' },
    { 'lib/cart.ts': null, 'lib/basket.ts': `${SHOP['lib/cart.ts']}// More.\n` },
  );
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new Project().shell(`git clone -q --filter=blob:none file://${origin.root} .`);
  expect(await findingsIn(clone)).toEqual(['stale-path a.md:1 lib/cart.ts']);
  clone.git('log', '-p');
  expect(await findingsIn(clone)).toEqual(['stale-path a.md:1 lib/cart.ts -> lib/basket.ts']);
});
