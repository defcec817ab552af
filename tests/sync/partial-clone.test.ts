import { expect, test } from 'vitest';
import { check } from '../../src/gate/check.ts';
import { component, type Project } from '../support/project.ts';
import { sparseClone } from '../validate/support.ts';
import { agent, agentPath, PHASES, region, settle, syncIn, workflow } from './workflow.ts';

const blobless = (origin: Project, ...folders: string[]) =>
  sparseClone(origin, folders, '--filter=blob:none');

test('agents that a partial clone lacks do not pass for deleted', async () => {
  const origin = workflow({ 'README.md': region('agents') });
  await settle(origin);
  const clone = blobless(origin.commit(), 'docs');
  const lack = `This partial clone lacks ${agentPath('dev-coder')}`;
  await expect(syncIn(clone)).rejects.toThrow(lack);
  expect(clone.git('status', '--short')).toBe('');
  const { report } = await check({ root: clone.root });
  expect(report.findings).toEqual([]);
  expect(report.notices).toContain(`${lack}, so sync's rules were not run.`);
});

test("the database's record is needed too", async () => {
  const overrides = [{ kind: 'agent', name: 'dev-coder', facts: { model: 'opus' } }];
  const record = { '.skilldocs/database.json': JSON.stringify({ version: 1, overrides }) };
  await expect(syncIn(blobless(workflow(record), 'docs', '.claude'))).rejects.toThrow(
    'lacks .skilldocs/database.json',
  );
});

test('absent skills stop nothing where no doc shows skills', async () => {
  const clone = blobless(workflow({ 'skills/pdf/SKILL.md': component('pdf') }), 'docs', '.claude');
  await settle(clone.write(agent('dev-tester')));
  expect(clone.read(PHASES)).toContain('dev-tester');
});

test('an agent whose old content is absent is not new', async () => {
  const origin = workflow().commit(agent('dev-coder', { updated: '2026-02-02' }));
  const clone = blobless(origin, 'docs', '.claude');
  expect(await syncIn(clone, { since: 'HEAD~' })).toMatchObject({ inSync: true, edits: [] });
});
