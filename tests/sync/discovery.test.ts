import { symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { component, markdown, Project } from '../support/project.ts';
import {
  agent,
  agentPath,
  checked,
  command,
  commandPath,
  draftOf,
  messages,
  OVERVIEW,
  PHASES,
  phases,
  region,
  settle,
  syncIn,
  TABLE,
  WORKFLOW,
  workflow,
} from './workflow.ts';

const rename = (from: string, to: string) => `mv ${agentPath(from)} ${agentPath(to)}`;

describe('from git', () => {
  test.each([false, true])('finds each kind of change (staged: %s)', async (staged) => {
    const project = workflow()
      .write({
        ...command('test'),
        [commandPath('ship')]: null,
        ...agent('dev-coder', { model: 'opus' }),
      })
      .shell(
        `${rename('dev-planner', 'dev-architect')}; echo More. >> ${agentPath('dev-architect')}`,
      );
    if (staged) project.git('add', '-A');
    expect((await settle(project)).files).toEqual([
      { path: agentPath('dev-architect'), status: 'renamed', from: agentPath('dev-planner') },
      { path: agentPath('dev-coder'), status: 'modified' },
      { path: commandPath('ship'), status: 'deleted' },
      { path: commandPath('test'), status: 'added' },
    ]);
    expect(project.read(PHASES)).toContain('| 1 | `dev-architect.agent.md` | sonnet | A plan |');
  });

  test('catches drift that was committed', async () => {
    const project = workflow().commit({
      ...agent('dev-tester'),
      ...agent('dev-coder', { model: 'opus' }),
      [commandPath('ship')]: null,
    });
    expect(await checked(project)).toEqual([
      `sync-stale-row ${OVERVIEW}:7`,
      `sync-missing-row ${PHASES}:5`,
      `sync-stale-row ${PHASES}:8`,
    ]);
    expect(await settle(project)).toMatchObject({ files: [], inSync: false });
    expect(draftOf(project)).toEqual([
      '## [4.0.0] - DATE [DRAFT]',
      '### Added',
      '- `dev-tester.agent.md` - New agent: Does the dev-tester work.',
      '### Changed',
      '- `dev-coder.agent.md` - Updated model from sonnet to opus',
      '### Removed',
      '- `/ship` - Removed command',
    ]);
    expect(await checked(project.commit())).toEqual([]);
  });

  test('follows a row through renames that were committed', async () => {
    const project = workflow()
      .commit(rename('dev-coder', 'dev-writer'))
      .commit(rename('dev-writer', 'dev-builder'));
    await settle(project);
    expect(project.read(PHASES)).toBe(phases(...TABLE).replace('dev-coder', 'dev-builder'));
    expect(draftOf(project)).toContain(
      '- `dev-builder.agent.md` - Renamed from `dev-coder.agent.md`',
    );
  });

  test('--since drafts what a branch changed that no table shows', async () => {
    const project = workflow().commit(agent('dev-coder', { tools: ['Read'] }));
    expect((await syncIn(project)).inSync).toBe(true);
    await settle(project, { since: 'HEAD~' });
    expect(draftOf(project)).toContain('- `dev-coder.agent.md` - Updated tools from none to Read');
  });

  test('--force lists every file, and changes no doc that is true', async () => {
    const { files, edits } = await syncIn(workflow(), { force: true });
    expect(files.map(({ status }) => status)).toEqual(['unchanged', 'unchanged', 'unchanged']);
    expect(edits).toEqual([]);
  });

  test('works before the first commit', async () => {
    const project = Project.with().write({ ...WORKFLOW, ...agent('dev-tester') });
    expect((await settle(project)).files.map(({ status }) => status)).toEqual(
      Array(4).fill('added'),
    );
    expect(project.read(PHASES)).toContain('dev-tester');
  });

  test('a shallow clone keeps the row of a command that it cannot prove gone', async () => {
    const origin = workflow().commit({ [commandPath('ship')]: null });
    const clone = new Project().shell(`git clone -q --depth 1 file://${origin.root} .`);
    expect(await syncIn(clone)).toMatchObject({
      edits: [],
      notices: ['This clone is shallow, so older renames and deletions are unknown.'],
    });
  });

  test('the hook sees agents that a manifest or a symlink brings in', async () => {
    const project = Project.with().write({
      '.claude-plugin/plugin.json': '{ "name": "kit", "agents": ["./crew/"] }',
      'crew/scout.md': component('scout', 'model: haiku'),
      'shared/guide.md': component('guide', 'model: haiku'),
      ...agent('dev-coder'),
      'README.md': region('agents'),
    });
    symlinkSync('../../shared/guide.md', join(project.root, '.claude/agents/guide.md'));
    await settle(project);
    for (const [path, name] of [
      ['crew/scout.md', 'scout'],
      ['shared/guide.md', 'guide'],
    ] as const) {
      project
        .commit()
        .write({ [path]: component(name, 'model: opus') })
        .git('add', '-A');
      expect(await checked(project, { staged: true })).toHaveLength(1);
    }
  });
});

test('without git, it warns, goes by timestamps and still mends the docs', async () => {
  const project = new Project().write({ ...WORKFLOW, ...agent('dev-tester') });
  project.write({ [agentPath('dev-planner')]: null });
  for (const path of [agentPath('dev-coder'), commandPath('ship')]) {
    utimesSync(join(project.root, path), 0, 0);
  }
  const { status, stderr } = project.run('sync', '--check');
  expect(status).toBe(1);
  expect(stderr).toContain('warning: Git is unavailable. Using timestamp fallback');
  expect((await settle(project)).files).toEqual([
    { path: agentPath('dev-tester'), status: 'modified' },
  ]);
  expect(project.read(PHASES)).toBe(
    phases(...TABLE.toSpliced(2, 1), '| — | `dev-tester.agent.md` | sonnet | — |'),
  );
  expect(draftOf(project)[0]).toBe('## [4.0.0] - DATE [DRAFT]');
  expect(project.read('SYNC-REPORT.md')).toContain('Using timestamp fallback');
});

describe('front matter', () => {
  test('invalid YAML keeps its row, goes to review and stops nothing else', async () => {
    const project = workflow().write({
      [agentPath('dev-coder')]: markdown('model: opus\ntools: [Read,\n  bad: : yaml'),
      ...agent('dev-planner', { model: 'haiku' }),
    });
    const { review, success } = await settle(project);
    expect(success).toBe(true);
    expect(review).toMatchObject([
      {
        file: agentPath('dev-coder'),
        message: expect.stringMatching(/^Invalid YAML front matter/),
      },
    ]);
    expect(project.read(PHASES)).toBe(phases(...TABLE).replace('sonnet', 'haiku'));
  });

  test('a new file gets a row if clients load it in spite of its YAML', async () => {
    const project = workflow().write({
      [commandPath('plan')]: markdown('description: Plans.\nargument-hint: [file] [depth]'),
      [commandPath('oops')]: markdown('description: [never closed'),
    });
    expect((await settle(project)).review.map(({ file }) => file)).toEqual([
      commandPath('oops'),
      commandPath('plan'),
    ]);
    expect(project.read(OVERVIEW)).toMatch(/none \|\n\| `\/plan` \| Plans. \| — \|\n$/);
  });

  test('missing fields get defaults and a warning', async () => {
    const project = workflow({ 'README.md': region('agents dev-bare') }).write({
      [agentPath('dev-bare')]: '# Bare\n\nTurns a plan into a list of tasks.\n',
      ...agent('dev-coder', { version: 'two' }),
    });
    const { notices, review } = await settle(project);
    expect(messages(review)).toEqual([]);
    expect(notices).toEqual([
      `\`${agentPath('dev-bare')}\` is missing \`created\`, \`updated\`, \`version\`; defaults apply.`,
      `\`${agentPath('dev-coder')}\` has \`version: two\`; expected X.Y.Z.`,
    ]);
    expect(project.read('README.md')).toContain('.md) | — | Turns a plan into a list of tasks. |');
  });
});

test('front matter with a language after its dashes is reported as that', async () => {
  const project = workflow().write({ [agentPath('dev-coder')]: '---js\n{}\n---\n# Task\n' });
  expect(messages((await syncIn(project)).review)).toEqual([
    'Invalid YAML front matter: a word follows its opening dashes. Its rows are not updated.',
  ]);
});
