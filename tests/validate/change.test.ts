import { describe, expect, test } from 'vitest';
import { validateChecker } from '../../src/check/validate/checker.ts';
import { type Change, changeOf } from '../../src/core/repo/change.ts';
import { openRepo } from '../../src/core/repo/repo.ts';
import { component, type Files, labels, markdown, Project } from '../support/project.ts';
import { ADDON, addon, json, SKILL, TOKEN } from './support.ts';

const BASE: Files = {
  ...addon(),
  [SKILL]: component('pdf', '', 'Read `references/forms.md`.\n'),
  '.claude/skills/pdf/references/forms.md': 'Forms.\n',
  '.claude/skills/old/SKILL.md': '# Old\n\nIt was broken long ago.\n',
  '.claude/agents/lead.md': component('lead', 'spawns: [worker, assistant]'),
  '.claude/agents/helper.md': component('assistant'),
  [`${ADDON}/agents/critic.md`]: component('critic', 'model: opus\ntools: Read', '@.claude/a.md\n'),
  '.claude/skills/zip/run.sh': 'true\n',
  '.claude/agents/worker.md': component('worker'),
  '.claude-plugin/marketplace.json': json({
    name: 'm',
    owner: { name: 'Team' },
    plugins: [{ name: 'bare', source: './bare' }],
  }),
  'bare/README.md': 'Bare.\n',
  'kit/.claude-plugin/plugin.json': json({ name: 'kit', commands: './verbs' }),
  'kit/verbs/ship.md': 'Ship it.\n',
  'kit/hooks/hooks.json': json({ command: '${CLAUDE_PLUGIN_ROOT}/run.sh' }),
  'kit/run.sh': 'true\n',
  'notes/zip.md': component('zip'),
  'src/app.js': '',
};
const LINK = 'ln -s ../../../notes/zip.md .claude/skills/zip/SKILL.md';

async function staged(project: Project) {
  const repo = await openRepo({ root: project.root });
  return validateChecker.checkChange(repo, (await changeOf(repo, { staged: true })) as Change);
}

function stage(step: Files | string) {
  const project = Project.with(BASE, LINK);
  return (typeof step === 'string' ? project.shell(step) : project.write(step)).shell('git add -A');
}

test.each<[string, Files | string, string[]]>([
  ['an edit to a file that was broken before', 'echo More. >> .claude/skills/old/SKILL.md', []],
  ['a move of it', 'git mv .claude/skills/old .claude/skills/older', []],
  ['an edit beside an old local reference', `echo More. >> ${ADDON}/agents/critic.md`, []],
  [
    'a dead mention in a body',
    `echo See references/gone.md. >> ${SKILL}`,
    [`missing-bundled-file ${SKILL}:6`],
  ],
  [
    'a secret in an old file',
    { '.claude/skills/pdf/references/forms.md': TOKEN },
    ['committed-secret .claude/skills/pdf/references/forms.md:1'],
  ],
  [
    'a secret beside a linked skill',
    { '.claude/skills/zip/run.sh': TOKEN },
    ['committed-secret .claude/skills/zip/run.sh:1'],
  ],
  [
    'a secret in a declared command',
    { 'kit/verbs/ship.md': TOKEN },
    ['committed-secret kit/verbs/ship.md:1'],
  ],
  [
    'a rule dropped from the index',
    { [`${ADDON}/rules/RULES-INDEX.md`]: '# Rules\n' },
    [`addon-rules-index ${ADDON}/manifest.json:16`],
  ],
  [
    'a renamed agent',
    { '.claude/agents/helper.md': component('aide') },
    ['unknown-spawn .claude/agents/lead.md:4'],
  ],
  ['a broken skill', { [SKILL]: markdown('name: "pdf') }, [`invalid-front-matter ${SKILL}:2`]],
  [
    'a renamed folder',
    'git mv .claude/skills/pdf .claude/skills/doc',
    ['name-mismatch .claude/skills/doc/SKILL.md:2'],
  ],
  [
    'a lost reference',
    { '.claude/skills/pdf/references': null },
    [`missing-bundled-file ${SKILL}:5`],
  ],
  [
    'a secret in a script',
    { '.claude/skills/pdf/a.py': TOKEN },
    ['committed-secret .claude/skills/pdf/a.py:1'],
  ],
  [
    'a lost agent',
    { '.claude/agents/worker.md': null },
    ['unknown-spawn .claude/agents/lead.md:4'],
  ],
  [
    'a namesake',
    { '.claude/agents/a.md': component('worker', 'model: opus') },
    ['name-clash .claude/agents/a.md:2'],
  ],
  ['a lost hook script', { 'kit/run.sh': null }, ['missing-plugin-file kit/hooks/hooks.json:2']],
  ['a lost plugin', { bare: null }, ['missing-plugin-file .claude-plugin/marketplace.json:9']],
  [
    'a command in a declared folder',
    { 'kit/verbs/ship.md': markdown('a: "b') },
    ['invalid-front-matter kit/verbs/ship.md:2'],
  ],
  ["a symlink's target", { 'notes/zip.md': '# Zip\n' }, ['missing-front-matter notes/zip.md:1']],
  [
    'a name dropped from an addon',
    { [`${ADDON}/manifest.json`]: addon({ skills: [] })[`${ADDON}/manifest.json`] ?? null },
    [`addon-unlisted-part ${ADDON}/skills/tidy/SKILL.md:1`],
  ],
])('%s', async (_, step, expected) => {
  expect(labels(await staged(stage(step)))).toEqual(expected);
});

test.each([
  ['.claude/agents/a.md', '.claude/agents/b.md'],
  ['.claude/agents/team/a.md', '.claude/agents/other/b.md'],
  ['.claude/skills/a/twin/SKILL.md', '.claude/skills/b/twin/SKILL.md'],
])('an edit to the body of %s, which was a copy of its namesake', async (path, copy) => {
  const project = Project.with({ [path]: component('twin'), [copy]: component('twin') });
  const edit = (file: string) => staged(project.shell(`echo More. >> ${file}; git add -A`));
  expect(labels(await edit(path))).toEqual([`name-clash ${path}:2`]);
  expect(labels(await edit(copy))).toEqual([]);
});

describe('faults in how a plugin or a skill loads', () => {
  const MANIFEST = 'kit/.claude-plugin/plugin.json';
  const MARKET = '.claude-plugin/marketplace.json';
  const PLAN = 'skills/plan/SKILL.md';
  const market = (...plugins: unknown[]) => json({ name: 'm', owner: { name: 'Team' }, plugins });
  const loose = { name: 'loose', source: './loose', strict: false, commands: [] };
  const before: Files = {
    [MARKET]: market(loose),
    [MANIFEST]: json({ name: 'kit', hooks: './on.json' }),
    'kit/on.json': json({ hooks: {} }),
    'kit/agents/README.md': 'An old note.\n',
    'kit/commands/_debug.md': markdown('description: Debugs.'),
    'loose/README.md': 'Loose.\n',
    'later/agents/README.md': 'No plugin yet.\n',
    [PLAN]: component('plan', '', 'Read `references/done.md`.\n'),
    'skills/plan/references/done.md': 'Done.\n',
  };

  test.each<[Files | string, string[]]>([
    ['echo More. >> kit/agents/README.md', []],
    [{ 'kit/on.json': '{}' }, ['invalid-hooks kit/on.json:1']],
    ['mkdir kit/hooks; ln -s ../on.json kit/hooks/hooks.json', [`duplicate-hooks ${MANIFEST}:3`]],
    [
      { 'loose/.claude-plugin/plugin.json': json({ name: 'loose' }) },
      [`conflicting-manifests ${MARKET}:10`],
    ],
    [{ 'kit/agents/CLAUDE.md': 'Notes.\n' }, ['note-as-component kit/agents/CLAUDE.md:1']],
    [{ 'kit/commands/_debug.md': 'Notes.\n' }, ['note-as-component kit/commands/_debug.md:1']],
    [
      { [MARKET]: market(loose, { name: 'later', source: './later' }) },
      ['note-as-component later/agents/README.md:1'],
    ],
    [{ [PLAN]: markdown('name: plan\ndescription: Plans <it>.') }, [`description-tag ${PLAN}:3`]],
    [`echo 'Use \`if !\` or \`||\`.' >> ${PLAN}`, [`accidental-command ${PLAN}:6`]],
    ['git mv skills/plan/references .', [`file-outside-skill ${PLAN}:5`]],
    [`echo Read ../../loose/README.md. >> ${PLAN}`, [`file-outside-skill ${PLAN}:6`]],
  ])('%j', async (step, expected) => {
    const project = Project.with(before);
    if (typeof step === 'string') project.shell(step);
    else project.write(step);
    expect(labels(await staged(project.shell('git add -A')))).toEqual(expected);
  });
});

test('the index is judged, not the working tree', async () => {
  const project = stage({ [SKILL]: '# PDF\n' }).write({
    [SKILL]: component('pdf'),
    '.claude/agents/lead.md': '',
  });
  expect(labels(await staged(project))).toEqual([`missing-front-matter ${SKILL}:1`]);
});

test('only what the change touches is checked', async () => {
  expect(
    (await staged(stage({ 'src/app.js': 'x', 'kit/lib.js': 'x', 'README.md': 'x' }))).docs,
  ).toEqual([]);
  expect((await staged(stage({ [SKILL]: component('pdf') }))).docs).toEqual([
    SKILL,
    '.claude-plugin/marketplace.json',
  ]);
});

test('the first commit', async () => {
  const project = Project.with()
    .write({ [SKILL]: '# PDF\n' })
    .shell('git add -A');
  expect(labels(await staged(project))).toEqual([`missing-front-matter ${SKILL}:1`]);
});

test('every rule has its own id and a reason', () => {
  const { rules } = validateChecker;
  expect(new Set(rules.map(({ id }) => id)).size).toBe(rules.length);
  expect(rules.filter(({ why }) => !/^\S.{40,}\.$/.test(why))).toEqual([]);
});
