import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import {
  BIN,
  component,
  type Files,
  labels,
  markdown,
  Project,
  SYSTEM_NODE,
  scratchFolder,
} from '../support/project.ts';
import { findingsIn, RENAME_CART, SHOP } from './scenario.ts';

type Step = Files | string;

const GUIDE = `# Cart\n\n${'The cart holds what a customer has picked.\n'.repeat(8)}`;
const BASE = { ...SHOP, 'docs/cart.md': GUIDE, 'lib/port.ts': 'process.env.SHOP_PORT;\n' };

/** `main` has taken the first step, and a branch `b0`, `b1`… each of the others. */
function branched(base: Files, ours: Step, ...theirs: Step[]) {
  const project = Project.with({ ...BASE, ...base });
  for (const [index, step] of theirs.entries())
    project.shell(`git checkout -qb b${index} main`).commit(step);
  return project.shell('git checkout -q main').commit(ours);
}
const merging = (base: Files, ours: Step, theirs: Step) =>
  branched(base, ours, theirs).shell('git merge --no-commit b0');
const checked = async ({ root }: Project) => labels(await check({ root, staged: true }));

describe.each([
  ['ours, theirs', (base: Files, a: Step, b: Step) => merging(base, a, b)],
  ['theirs, ours', (base: Files, a: Step, b: Step) => merging(base, b, a)],
])('a merge of %s', (_, merge) => {
  const NAMES_CART = { 'docs/cart.md': `${GUIDE}\nSee \`lib/cart.ts\`.\n` };
  test.each<[string, Files, Step, Step, string[]]>([
    ['a link that one parent broke', {}, { 'a.md': '[x](x.md)\n' }, { 'b.txt': '' }, []],
    ['a path that one parent broke', NAMES_CART, RENAME_CART, { 'b.txt': '' }, []],
    [
      'the same dead link from each',
      {},
      { 'docs/cart.md': `[x](x.md)\n${GUIDE}` },
      { 'docs/cart.md': `${GUIDE}[x](x.md)\n` },
      [],
    ],
    [
      'a path that one broke, in a doc that the other renamed',
      NAMES_CART,
      RENAME_CART,
      'git mv docs/cart.md docs/basket.md',
      [],
    ],
    [
      'a link that one broke, in a doc that the other renamed',
      {},
      { 'docs/cart.md': `${GUIDE}[x](x.md)\n` },
      'git mv docs/cart.md docs/basket.md',
      [],
    ],
    [
      'a rename, and a new doc with the old path',
      {},
      RENAME_CART,
      { 'README.md': 'See `lib/cart.ts`.\n\nOr [this](lib/cart.ts).\n' },
      [
        'stale-path README.md:1 lib/cart.ts -> lib/basket.ts',
        'broken-link README.md:3 lib/cart.ts -> lib/basket.ts',
      ],
    ],
    [
      'a lost variable, and a new doc that names it',
      {},
      { 'lib/port.ts': '80;\n' },
      { 'docs/env.md': 'Set `SHOP_PORT`.\n' },
      ['stale-env docs/env.md:1 SHOP_PORT'],
    ],
  ])('%s', async (_, base, a, b, expected) => {
    expect(await findingsIn(merge(base, a, b), { staged: true })).toEqual(expected);
  });

  test("a parent's invalid skill is its own, but a clash of two is the merge's", async () => {
    const invalid = { '.claude/skills/pack/SKILL.md': markdown('name: [') };
    expect(await checked(merge({}, invalid, { 'b.txt': '' }))).toEqual([]);
    const clash = merge(
      {},
      { '.claude/agents/a.md': component('packer') },
      { '.claude/agents/b.md': component('packer', '', 'Other.\n') },
    );
    const report = await check({ root: clash.root });
    expect(labels(report)).not.toEqual([]);
    expect(await checked(clash)).toEqual(labels(report));
  });
});

test('what is written while resolving is new', async () => {
  const project = merging({}, { 'b.txt': '' }, { 'a.md': '[x](x.md)\n' });
  project.shell("echo '[y](y.md)' >> a.md; git add a.md");
  expect(await checked(project)).toEqual(['broken-link a.md:2']);
});

test('an octopus merge in a linked worktree asks every parent', async () => {
  const project = branched({}, { 'b.txt': '' }, { 'a.md': '[x](x.md)\n' }, RENAME_CART, {
    'c.md': '[y](y.md)\n\n`lib/cart.ts`\n',
  });
  const linked = new Project(scratchFolder());
  project.git('worktree', 'add', '-qb', 'work', linked.root);
  linked.git('merge', '--no-commit', 'b0', 'b1', 'b2');
  expect(await checked(linked)).toEqual(['stale-path c.md:3']);
});

test('fix repairs what only the merge breaks, before it is committed', () => {
  const project = merging({}, RENAME_CART, { 'docs/a.md': 'See `lib/cart.ts`.\n' });
  project.run('fix');
  expect(project.read('docs/a.md')).toBe('See `lib/basket.ts`.\n');
});

test('the check knows the parents in a pre-merge-commit hook too', () => {
  const project = branched({}, { 'b.txt': '' }, { 'a.md': '[x](x.md)\n' });
  project.write({
    '.git/hooks/pre-merge-commit': `#!/bin/sh\n"${SYSTEM_NODE}" "${BIN}" check --staged\n`,
  });
  project.shell('chmod +x .git/hooks/pre-merge-commit; git merge --no-edit b0');
  expect(project.git('log', '-1', '--format=%s')).toBe("Merge branch 'b0'");
});

describe('generated files', () => {
  const README = '# Shop\n\nAlways run the tests before you push.\n';
  const AGENTS = { 'README.md': README, '.claude/agents/a.md': component('a') };
  const generate = (command: string) => `"${SYSTEM_NODE}" "${BIN}" ${command}`;

  test.each<[string, Files]>([
    ['lean', { 'README.md': `${README}\nNever edit the lock file.\n` }],
    ['sync --init', { '.claude/agents/b.md': component('b') }],
  ])(
    'what a parent left stale for "%s" blocks its commit, not the merge',
    async (command, edit) => {
      const project = Project.with(AGENTS, generate(command), 'git checkout -qb b0');
      project.write(edit).git('add', '-A');
      expect(await checked(project)).not.toEqual([]);
      project.commit().shell('git checkout -q main').commit({ 'b.txt': '' });
      expect(await checked(project.shell('git merge --no-commit b0'))).toEqual([]);
    },
  );
});

test("a parent's invalid setup manifest is its own", async () => {
  const manifest = { 'setup.manifest.yaml': 'kind: SetupManifest\n' };
  const project = merging({}, { 'b.txt': '' }, manifest);
  expect(labels(await check({ root: project.root }))).not.toEqual([]);
  expect(await checked(project)).toEqual([]);
});
