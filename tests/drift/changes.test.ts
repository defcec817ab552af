import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { subtract } from '../../src/core/findings/finding.ts';
import { scan } from '../../src/index.ts';
import { type Files, labels, Project } from '../support/project.ts';
import { findingsIn, packageWith, RENAME_CART, SHOP, source } from './scenario.ts';

const DOCS = {
  ...SHOP,
  'docs/a.md': 'See `lib/cart.ts`.\n',
  'docs/old.md': 'Long broken: [x](x.md)\n',
};
const STALE = 'stale-path docs/a.md:1 lib/cart.ts -> lib/basket.ts';
const staged = (line: string) => findingsIn(Project.with(DOCS).shell(line), { staged: true });

describe('--staged', () => {
  test.each([
    ['a rename, in a doc that is not touched', RENAME_CART, [STALE]],
    ['a repair that is not staged', `${RENAME_CART}; sed -i s/cart/basket/ docs/a.md`, [STALE]],
    [
      'a repair that is staged',
      `${RENAME_CART}; sed -i s/cart/basket/ docs/a.md; git add docs`,
      [],
    ],
    ['a break that is not staged', 'rm lib/cart.ts', []],
    ['old drift on a line that moved', "sed -i '1i # Title' docs/old.md; git add docs", []],
    ['old drift in a doc that is renamed', 'git mv docs/old.md docs/older.md', []],
    [
      'a second copy of old drift',
      "echo '[y](x.md)' >> docs/old.md; git add docs",
      ['broken-link docs/old.md:2 x.md'],
    ],
  ])('%s', async (_, line, expected) => {
    expect(await staged(line)).toEqual(expected);
  });

  test('an edit that loses nothing still outdates a citation', async () => {
    const citation = `[lib/tax.ts@${createHash('sha256').update(SHOP['lib/tax.ts']).digest('hex')}]`;
    const project = Project.with({ ...SHOP, 'a.md': citation, 'b.md': citation }).shell(
      'echo >> lib/tax.ts; git add lib; echo > b.md',
    );
    expect(await findingsIn(project, { staged: true })).toEqual([
      `stale-citation a.md:1 ${citation}`,
      `stale-citation b.md:1 ${citation}`,
    ]);
  });

  test('the first commit is checked too', async () => {
    const project = Project.with().write(DOCS).shell('git add .');
    expect(await findingsIn(project, { staged: true })).toEqual(['broken-link docs/old.md:1 x.md']);
  });

  test('the baseline does not excuse a second copy of what it holds', async () => {
    const project = Project.with(DOCS);
    await scan({ root: project.root, updateBaseline: true });
    project.commit().shell("echo '[y](x.md)' >> docs/old.md; git add docs");
    expect(await findingsIn(project, { staged: true })).toEqual(['broken-link docs/old.md:2 x.md']);
  });

  test('the few docs that it reads give the errors that a scan of all would add', async () => {
    const start = {
      ...SHOP,
      'package.json': packageWith({ seed: 'x' }),
      'lib/env.js': 'process.env.SHOP_KEY;\n',
      'my docs/é.md': '# É\n\n## Part\n',
      'guide/README.md': '# Guide\n\n## Start\n',
      'docs/paths.md': '`lib/cart.ts`',
      'docs/lines.md': '[t](../lib/tax.ts#L3)',
      'docs/encoded.md': '[e](../my%20docs/%C3%A9.md#part)',
      'docs/folder.md': '[g](../guide/#start)',
      'docs/script.md': '`npm run seed`',
      'docs/wide.md': Buffer.from('\uFEFFSet `SHOP_KEY`.', 'utf16le'),
    };
    const edits: Files[] = [
      { 'lib/cart.ts': null, 'lib/basket.ts': source('addToCart') },
      { 'lib/tax.ts': 'short\n' },
      { 'package.json': packageWith({}) },
      { 'lib/env.js': '\n' },
      { 'my docs/é.md': '# É\n' },
      { 'guide/README.md': '# Guide\n' },
      { 'docs/new.md': '[n](nothing.md)' },
    ];
    await fc.assert(
      fc.asyncProperty(fc.subarray(edits, { minLength: 1 }), async (chosen) => {
        const project = Project.with(start);
        const { root } = project;
        const before = (await scan({ root })).findings;
        project.write(Object.assign({}, ...chosen)).git('add', '-A');
        const found = labels(await scan({ root, staged: true }));
        expect(found).toEqual(
          labels({ findings: subtract((await scan({ root })).findings, before) }),
        );
        expect(found).toHaveLength(chosen.length);
      }),
      { numRuns: 12, seed: 1, examples: edits.map((edit) => [[edit]] as [Files[]]) },
    );
  });
});

describe('--since', () => {
  test('reports what the branch broke, with its commit, and nothing that main broke meanwhile', async () => {
    const project = Project.with(DOCS, 'git branch topic; echo "[m](m.md)" > main.md');
    project.git('checkout', '-q', 'topic');
    const commit = project.commit(RENAME_CART).git('rev-parse', 'HEAD');
    const { findings } = await scan({ root: project.commit({ 'b.txt': '' }).root, since: 'main' });
    expect(findings).toMatchObject([{ rule: 'stale-path', evidence: { commit } }]);
  });

  test('an unknown revision is a clear error', () => {
    const { status, stderr } = Project.with(DOCS).run('scan', '--since', 'mian');
    expect([status, stderr.split('\n')[0]]).toEqual([
      2,
      'error: "mian" is not a revision that shares history with HEAD.',
    ]);
  });
});

test('a conflict outside the root does not concern it', async () => {
  const project = Project.with(
    { 'pkg/a.md': '[x](x.md)', 'x.txt': 'a' },
    'git branch other; echo b > x.txt',
  );
  project.shell('git checkout -q other; echo c > x.txt; git commit -qam c; git merge main || true');
  expect(project.git('status', '--short')).toBe('UU x.txt');
  expect(await findingsIn(new Project(`${project.root}/pkg`))).toEqual(['broken-link a.md:1 x.md']);
});

test.each(['submodule.recurse true', 'grep.fullName true', 'color.ui always'])(
  'a staged edit breaks a citation under "git config %s"',
  async (setting) => {
    const hash = createHash('sha256').update('one\n').digest('hex').slice(0, 8);
    const project = Project.with({
      // Enough docs for git to be asked which of them cite it.
      ...Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`pkg/${n}.md`, 'Words.'])),
      'pkg/n.txt': 'one\n',
      'pkg/a.md': `So [n.txt@${hash}].`,
      'pkg/b.md': Buffer.from(`\uFEFFSo [n.txt@${hash}].`, 'utf16le'),
    });
    project.shell(`git config ${setting}; echo two >> pkg/n.txt; git add .`);
    expect(await findingsIn(new Project(`${project.root}/pkg`), { staged: true })).toEqual([
      `stale-citation a.md:1 [n.txt@${hash}]`,
      `stale-citation b.md:1 [n.txt@${hash}]`,
    ]);
  },
);

test.each([
  ['gains a script', { seed: 'a', more: 'b' }, { vite: '2' }, 0, []],
  ['loses a script', {}, { vite: '1' }, 1, ['stale-script README.md:1']],
  ['loses a program', { seed: 'a' }, {}, 1, []],
])(
  'when package.json %s, docs that run commands are read only if need be',
  async (_, scripts, dependencies, docs, found) => {
    const project = Project.with({
      'package.json': packageWith({ seed: 'a' }, { dependencies: { vite: '1' } }),
      'README.md': '`npm run seed` `pnpm vite`',
    });
    project.write({ 'package.json': packageWith(scripts, { dependencies }) }).git('add', '.');
    const report = await scan({ root: project.root, staged: true });
    expect([report.summary.docs, labels(report)]).toEqual([docs, found]);
  },
);
