import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { catalogOf } from '../../src/catalog/catalog.ts';
import { openRepo } from '../../src/core/repo/repo.ts';
import { component, type Files, markdown, Project } from '../support/project.ts';

async function catalogWith(...steps: (Files | string)[]) {
  const repo = await openRepo({ root: Project.with(...steps).root });
  return catalogOf(repo, await repo.working());
}

const at = (paths: string[]): Files =>
  Object.fromEntries(paths.map((path, index) => [path, component(`c${index}`, 'model: haiku')]));

describe('discovery', () => {
  test('finds components wherever repos keep them', async () => {
    const expected = {
      '.agents/skills/a/SKILL.md': 'skill',
      '.claude/agents/team/a.md': 'agent',
      '.claude/commands/git/a.md': 'command',
      '.claude/skills/test/SKILL.md': 'skill',
      '.github/agents/a.agent.md': 'agent',
      '.github/prompts/a.prompt.md': 'command',
      'bank/my skills/a/SKILL.md': 'skill',
      'plugins/archive/agents/a.md': 'agent',
      'plugins/p/commands/a.md': 'command',
      'skills/lower/skill.md': 'skill',
    };
    const { components } = await catalogWith(at(Object.keys(expected)));
    expect(Object.fromEntries(components.map(({ path, kind }) => [path, kind]))).toEqual(expected);
  });

  test("leaves out what is not the repo's own, and pages that only look like components", async () => {
    const { components } = await catalogWith({
      '.gitignore': 'mine/',
      ...at([
        'mine/a/SKILL.md',
        'node_modules/x/skills/a/SKILL.md',
        'vendor/skills/a/SKILL.md',
        'test/fixtures/skills/a/SKILL.md',
        'tests/skills/a/SKILL.md',
        '.claude/agents/_archive/a.agent.md',
        '.claude/agents/_shared/notes.md',
        '.claude/agents/README.md',
      ]),
      'docs/commands/build.md': '# build\n\nBuilds it.\n',
      'docs/skill.md': '# What a skill is\n',
    });
    expect(components.map(({ path }) => path)).toEqual([]);
  });

  test('the config can name a folder that would be left out, and leave others out', async () => {
    const { components } = await catalogWith({
      'skilldocs.config.json': JSON.stringify({
        catalog: { include: ['vendor', 'skills'], exclude: ['skills/b'] },
      }),
      ...at(['vendor/a/SKILL.md', 'skills/a/SKILL.md', 'skills/b/SKILL.md', 'other/a/SKILL.md']),
    });
    expect(components.map(({ path }) => path)).toEqual(['skills/a/SKILL.md', 'vendor/a/SKILL.md']);
  });

  test('plugins that share a folder are told apart by what the marketplace lists', async () => {
    const plugins = ['a', 'b'].map((name) => ({
      name: `kit-${name}`,
      source: './',
      skills: [`./skills/${name}`],
    }));
    const { entries } = await catalogWith({
      '.claude-plugin/marketplace.json': JSON.stringify({ name: 'm', plugins }),
      ...at(['skills/a/SKILL.md', 'skills/b/SKILL.md', 'skills/c/SKILL.md']),
    });
    expect(entries.map((entry) => entry.plugins)).toEqual([['kit-a'], ['kit-b'], []]);
  });
});

describe('reading', () => {
  const text = markdown('name: 周报\ndescription: 汇总本周的工作进展。\ntags: 写作, 报告');
  const read = async (content: string | Buffer) =>
    (await catalogWith({ 'skills/weekly/SKILL.md': content })).entries[0];

  test.each([
    ['a BOM and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', iconv.encode(text, 'utf16be', { addBOM: true })],
    ['GBK', iconv.encode(text, 'gbk')],
    ['blank lines first', `\n\n${text}`],
  ])('%s reads as the clean file does', async (_, content) => {
    expect(await read(content)).toMatchObject({
      name: '周报',
      slug: 'zhou-bao',
      description: '汇总本周的工作进展。',
      tags: ['写作', '报告'],
    });
  });

  test.each([
    [
      'no front matter',
      '# Weekly report\n\nSums up the *week*.\n',
      { name: 'weekly', description: 'Sums up the week.' },
    ],
    [
      'YAML that only Claude Code accepts',
      markdown('description: Use when: it is Friday\nargument-hint: [team] [week]\nversion: 1.10'),
      { description: 'Use when: it is Friday', argumentHint: '[team] [week]', version: '1.10' },
    ],
    [
      'tools in any spelling',
      markdown('allowed-tools: Read, Bash(git log:*) Grep'),
      { tools: ['Read', 'Bash(git log:*)', 'Grep'] },
    ],
    [
      'a label before the first sentence',
      'Version: 1\n\nUse when: it is Friday.\n',
      { description: 'Use when: it is Friday.' },
    ],
    ['an empty file', '', { name: 'weekly', description: '' }],
  ])('%s', async (_, content, expected) => {
    expect(await read(content)).toMatchObject(expected);
  });
});

describe('identity', () => {
  const slugs = async (...steps: (Files | string)[]) =>
    Object.fromEntries(
      (await catalogWith(...steps)).entries.map(({ slug, path, copies }) => [
        slug,
        [path, ...copies.map((copy) => copy.path)],
      ]),
    );

  test('copies are one entry only when their bundled files are the same too', async () => {
    const [skill, paths] = [
      component('lint'),
      ['skills/lint', '.claude/skills/lint', 'plugins/p/skills/lint'],
    ];
    expect(
      await slugs({
        ...Object.fromEntries(
          paths.flatMap((folder) => [
            [`${folder}/SKILL.md`, skill],
            [`${folder}/run.sh`, 'lint'],
          ]),
        ),
        '.claude/skills/lint/SKILL.md': skill.replaceAll('\n', '\r\n'),
        'plugins/p/skills/lint/run.sh': 'lint --fix',
      }),
    ).toEqual({
      lint: ['skills/lint/SKILL.md', '.claude/skills/lint/SKILL.md'],
      'lint-p': ['plugins/p/skills/lint/SKILL.md'],
    });
  });

  test('names that give one slug each get a valid one of their own', async () => {
    const names = ['C++', 'c', 'C#', '...', '😀', 'x'.repeat(80), `${'x'.repeat(80)}y`];
    const found = Object.keys(
      await slugs(
        Object.fromEntries(
          names.map((name, index) => [`skills/s${index}/SKILL.md`, component(`'${name}'`)]),
        ),
      ),
    );
    expect(found).toHaveLength(names.length);
    for (const slug of found) expect(slug).toMatch(/^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/);
  });
});

test('the spawn graph joins what is declared from either end', async () => {
  const { graph } = await catalogWith({
    '.claude/agents/lead.agent.md': markdown(
      'spawns:\n  - worker.agent.md\n  - ghost\nspawned_by: /ship',
    ),
    '.claude/agents/worker.agent.md': markdown('spawned_by: [lead, manual]\nspawns: lead'),
    '.claude/commands/ship.md': markdown('agents: [lead.agent.md]'),
  });
  expect(graph.edges.map(({ from, to }) => `${from.slug} > ${to.slug}`)).toEqual([
    'lead > worker',
    'worker > lead',
    'ship > lead',
  ]);
  expect(graph.unknown.map(({ field, name }) => `${field}: ${name}`)).toEqual([
    'spawns: ghost',
    'spawned_by: manual',
  ]);
});
