import { expect, test } from 'vitest';
import type { Project } from '../support/project.ts';
import {
  agent,
  agentPath,
  CHANGELOG,
  checked,
  command,
  config,
  draftOf,
  messages,
  RELEASED,
  settle,
  syncIn,
  workflow,
} from './workflow.ts';

const coder = (fields: Record<string, unknown>) => agent('dev-coder', fields);
const edit = (project: Project, from: string, to: string) =>
  project.write({ [CHANGELOG]: project.read(CHANGELOG).replace(from, to) });

test.each([
  ['4.0.0', 'Removed', '`dev-coder.agent.md` - Removed agent', { [agentPath('dev-coder')]: null }],
  ['3.2.0', 'Added', '`/test` - New command: Runs test.', command('test')],
  [
    '3.1.1',
    'Changed',
    '`dev-coder.agent.md` - Updated model from sonnet to opus',
    coder({ model: 'opus' }),
  ],
  [
    '3.1.1',
    'Changed',
    '`dev-coder.agent.md` - Updated description',
    coder({ description: 'Codes.' }),
  ],
])('%s %s: %s', async (version, group, line, change) => {
  const project = workflow().write(change);
  await settle(project);
  expect(draftOf(project)).toEqual([`## [${version}] - DATE [DRAFT]`, `### ${group}`, `- ${line}`]);
  expect(project.read(CHANGELOG).endsWith(`\n\n${RELEASED}`)).toBe(true);
  expect(await checked(project)).toEqual([]);
  expect(await checked(project.commit())).toEqual([]);
  expect((await syncIn(project)).edits).toEqual([]);
});

test('an edit to the body or a date is no news', async () => {
  const project = workflow().write(coder({ updated: '2026-03-03' }));
  project.shell(`echo More. >> ${agentPath('dev-coder')}`);
  expect(await syncIn(project)).toMatchObject({ inSync: true, edits: [] });
});

test.each([false, true])('one draft holds the net change (with commits: %s)', async (commits) => {
  const project = workflow();
  const step = async (model: string) => {
    await settle(project.write(coder({ model })));
    if (commits) project.commit();
    return draftOf(project);
  };
  await step('opus');
  expect(await step('haiku')).toEqual([
    '## [3.1.1] - DATE [DRAFT]',
    '### Changed',
    '- `dev-coder.agent.md` - Updated model from sonnet to haiku',
  ]);
  await step('sonnet');
  expect(project.read(CHANGELOG)).toBe(`# Changelog\n\n${RELEASED}`);
});

test('drafted lines follow a rename', async () => {
  const project = workflow().write(coder({ description: 'Codes.' }));
  await settle(project);
  await settle(project.commit().commit(`mv ${agentPath('dev-coder')} ${agentPath('dev-builder')}`));
  expect(draftOf(project).slice(2)).toEqual([
    '- `dev-builder.agent.md` - Updated description',
    '- `dev-builder.agent.md` - Renamed from `dev-coder.agent.md`',
  ]);
});

test('an agent that was never committed leaves no trace', async () => {
  const project = workflow();
  await settle(project.write(agent('dev-tester')));
  await settle(project.write({ [agentPath('dev-tester')]: null }));
  expect(project.git('status', '--short', 'docs')).toBe('');
});

test('in an MDX changelog, braces in a description stay text', async () => {
  const project = workflow({ ...config({ changelog: 'log.mdx' }), 'log.mdx': '# Log\n' });
  await settle(project.write(command('test', { description: 'Runs {suite}.' })));
  expect(project.read('log.mdx')).toContain('- `/test` - New command: Runs \\{suite\\}.\n');
});

test("people's lines and their higher version stay in the draft", async () => {
  const project = workflow().write(coder({ model: 'opus' }));
  await settle(project);
  edit(project, 'Updated model from sonnet to opus', 'Now on opus, for harder tasks');
  edit(project, '3.1.1', '5.0.0');
  await settle(project.write(command('test')));
  expect(draftOf(project)).toEqual([
    '## [5.0.0] - DATE [DRAFT]',
    '### Added',
    '- `/test` - New command: Runs test.',
    '### Changed',
    '- `dev-coder.agent.md` - Now on opus, for harder tasks',
  ]);
});

test('taking the mark off releases the draft, and the next one starts from it', async () => {
  const project = workflow().write(agent('dev-tester'));
  await settle(project);
  expect((await syncIn(edit(project, ' [DRAFT]', ''))).edits).toEqual([]);
  const { changelog } = await settle(project.commit().write(coder({ model: 'opus' })));
  expect(changelog).toMatchObject({
    version: '3.2.1',
    changes: [expect.stringContaining('model')],
  });
});

test('a forgotten draft below a release is history', async () => {
  const old = `${RELEASED}\n## [3.0.0] - 2025-01-01 [DRAFT]\n\n- Old news\n`;
  const project = workflow({ [CHANGELOG]: `# Changelog\n\n${old}` }).write(command('test'));
  await settle(project);
  expect(draftOf(project)[0]).toBe('## [3.2.0] - DATE [DRAFT]');
  expect(project.read(CHANGELOG).endsWith(old)).toBe(true);
});

test('a changelog with a merge conflict is left alone', async () => {
  const text = `# Changelog\n\n<<<<<<< HEAD\n${RELEASED}=======\n>>>>>>> other\n`;
  const project = workflow().write({ ...command('test'), [CHANGELOG]: text });
  expect(messages((await syncIn(project)).review)).toEqual(['This doc has a merge conflict.']);
  expect(project.read(CHANGELOG)).toBe(text);
});

test('config moves the draft, or switches it off', async () => {
  const paths = async (changelog: string | false) => {
    const { edits } = await settle(workflow(config({ changelog })).write(coder({ model: 'opus' })));
    return edits.map(({ path }) => path);
  };
  expect(await paths('AGENT-LOG.md')).toEqual(['AGENT-LOG.md', 'docs/workflow/phases.md']);
  expect(await paths(false)).toEqual(['docs/workflow/phases.md']);
});
