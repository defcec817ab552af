import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { sync } from '../src/index.ts';
import { llmServer } from './support/llm-server.ts';
import { component, Project } from './support/project.ts';

const FILES = {
  '.claude/agents/lead.md': component('lead'),
  'package.json': '{ "name": "shop", "scripts": { "test": "true" } }',
  'notes/a.md': '# Payments\n\nThe Billing Gateway handles all card payments.\n',
  'notes/b.md': '# Refunds\n\nThe Billing Gateway times out after 30 seconds.\n',
};

async function json(project: Project, line: string) {
  return JSON.parse((await project.start(...line.split(' '), '--format', 'json')).stdout);
}

test.each([
  ['sync', '--check-only', { mode: 'check-only' }],
  ['chunk notes', '--output parts', { output_dir: 'parts/' }],
  ['query notes Read', '--output a.txt', { result: { out: 'a.txt', output: 'a.txt' } }],
  ['batch notes Read', '--output-dir=all', { result: { out: 'all', outputDir: 'all' } }],
])('%s still takes %s, out of the help', async (command, flag, expected) => {
  await llmServer(() => 'Fine.');
  const project = Project.with(FILES);
  expect(await json(project, `${command} ${flag}`)).toMatchObject(expected);
  expect(project.run(command.split(' ')[0], '--help').stdout).not.toContain(flag.split(/[ =]/)[0]);
});

test.each([
  ['sync --check-only --init', 'cannot be used with'],
  ['batch notes Read --max-parallel 0', 'Give a number from 1 up.'],
  ['lean --check-only', 'unknown option'],
])('%s is refused', (line, message) => {
  expect(new Project().run(...line.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  'batch notes Read --max-parallel 1',
  'batch notes Read --workers 1',
  'ingest notes --engine llm --workers 1',
])('%s asks one thing at a time', async (line) => {
  const server = await llmServer(() => sleep(100, 'Fine.'));
  await Project.with(FILES).start(...line.split(' '));
  expect(server.requests.length).toBeGreaterThan(1);
  expect(server.mostAtOnce).toBe(1);
});

test.each([
  ['sync --dry-run', 'notices', 'warnings'],
  ['extract notes --dry-run', 'notices', 'warnings'],
  ['extract notes --dry-run', 'failures', 'failed'],
  ['extract notes --stage extract', 'failures', 'failed'],
  ['ingest notes --dry-run', 'notices', 'warnings'],
  ['induct notes --dry-run', 'notices', 'warnings'],
  ['setup run --dry-run', 'notices', 'warnings'],
])('%s prints %s, and %s beside it', async (line, key, older) => {
  const project = Project.with(FILES);
  if (line.startsWith('setup')) project.run('setup', 'generate');
  const result = await json(project, line);
  expect(result[key]).toEqual(expect.any(Array));
  expect(result[older]).toEqual(result[key]);
});

test('the API takes checkOnly, and returns warnings', async () => {
  const { root } = new Project().write(FILES);
  const { mode, notices, warnings } = await sync({ root, checkOnly: true });
  expect([mode, notices.length, warnings]).toEqual(['check-only', 1, notices]);
});
