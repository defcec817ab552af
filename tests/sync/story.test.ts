import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, markdown, type Project, SYSTEM_NODE, scratchFolder } from '../support/project.ts';
import {
  agent,
  agentPath,
  CHANGELOG,
  draftOf,
  PHASES,
  phases,
  TABLE,
  workflow,
} from './workflow.ts';

function commitAll(project: Project) {
  project.git('add', '-A');
  const options = { cwd: project.root, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync('git', ['commit', '-qm', 'Change agents'], options);
  return { passed: status === 0, output: stdout + stderr };
}

/** The hook blocks the commit and says why; after a sync it lets it through. */
function expectBlockedUntilSync(project: Project, reason: string) {
  const head = project.git('rev-parse', 'HEAD');
  const blocked = commitAll(project);
  expect(blocked.output).toContain(reason);
  expect(blocked.output).toContain('Run "skilldocs sync"');
  expect(project.git('rev-parse', 'HEAD')).toBe(head);
  expect(project.run('sync', '--check').status).toBe(1);

  expect(project.run('sync').status).toBe(0);
  expect(commitAll(project)).toEqual({ passed: true, output: expect.any(String) });
  expect(project.git('rev-parse', 'HEAD~')).toBe(head);

  expect(project.run('check').status).toBe(0);
  expect(project.run('sync').status).toBe(0);
  expect(project.git('status', '--short', 'docs')).toBe('');
}

test('an agent is added, changed and deleted under the installed hook', () => {
  const project = workflow();
  expect(project.run('init').status).toBe(0);

  project.write(agent('dev-tester'));
  expectBlockedUntilSync(project, '"dev-tester.agent.md" has no row');
  const added = '| — | `dev-tester.agent.md` | sonnet | — |';
  expect(project.read(PHASES)).toBe(phases(...TABLE, added));
  expect(draftOf(project)).toEqual([
    '## [3.2.0] - DATE [DRAFT]',
    '### Added',
    '- `dev-tester.agent.md` - New agent: Does the dev-tester work.',
  ]);

  project.write(agent('dev-tester', { model: 'opus' }));
  expectBlockedUntilSync(project, 'has model "opus", but its row says "sonnet"');
  expect(project.read(PHASES)).toBe(phases(...TABLE, added.replace('sonnet', 'opus')));
  expect(draftOf(project).slice(3)).toEqual([
    '### Changed',
    '- `dev-tester.agent.md` - Updated model from sonnet to opus',
  ]);

  project.write({ [agentPath('dev-tester')]: null });
  expectBlockedUntilSync(project, '"dev-tester.agent.md" is gone, but still has a row');
  expect(project.read(PHASES)).toBe(phases(...TABLE));
  expect(draftOf(project)).toEqual([
    '## [4.0.0] - DATE [DRAFT]',
    '### Removed',
    '- `dev-tester.agent.md` - Removed agent',
  ]);
});

test('the hook judges what is staged, so synced docs must be staged too', () => {
  const project = workflow().write(agent('dev-tester'));
  project.run('sync');
  project.git('add', '.claude');
  expect(project.run('check', '--staged').status).toBe(1);
  project.git('add', PHASES);
  expect(project.run('check', '--staged').stdout).toContain('sync-changelog');
  project.git('add', CHANGELOG);
  expect(project.run('check', '--staged').status).toBe(0);
});

test('old drift does not block a commit that adds none', () => {
  const project = workflow(agent('dev-tester'));
  project.write(agent('dev-coder', { updated: '2026-02-02' })).git('add', '-A');
  expect(project.run('check', '--staged').status).toBe(0);
  expect(project.run('check').status).toBe(1);
});

/** V8's coverage names every script and function that a process ran. */
function heavyModulesOfHook(project: Project) {
  const folder = scratchFolder();
  project.git('add', '-A');
  const env = { ...process.env, NODE_V8_COVERAGE: folder };
  spawnSync(SYSTEM_NODE, [BIN, 'check', '--staged'], { cwd: project.root, env });
  const scripts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  return ['/mermaid/', '/pg/', '/zod/', 'readCatalog', 'planSync'].filter((part) =>
    scripts.some((text) => text.includes(part)),
  );
}

test('the hook loads the work of sync only for a commit that concerns it', () => {
  const project = workflow({ '.claude-plugin/plugin.json': '{ "name": "kit" }' });
  project.write({ 'src/app.ts': 'export {};\n', 'blog/post.md': markdown('title: News') });
  expect(heavyModulesOfHook(project)).toEqual([]);
  project.write(agent('dev-coder', { model: 'opus' }));
  expect(heavyModulesOfHook(project)).toEqual(['readCatalog', 'planSync']);
});
