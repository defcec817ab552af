import { expect, test } from 'vitest';
import { syncReportOf } from '../../src/check/sync/published-report.ts';
import { openRepo } from '../../src/core/repo/repo.ts';
import type { Project } from '../support/project.ts';
import { agent, agentPath, PHASES, settle, workflow } from './workflow.ts';

async function published({ root }: Project) {
  const repo = await openRepo({ root, readOnly: true });
  return syncReportOf(repo, await repo.working());
}

test('SYNC-REPORT.md tells all that a run did', () => {
  const project = workflow().write({
    ...agent('dev-tester', { spawns: ['scout'] }),
    ...agent('scout'),
  });
  expect(project.run('sync').stdout).toMatchInlineSnapshot(`
    "2 agent or command files changed.
    docs/workflow/phases.md: Phase 4: Dev Implementation (1 row added)
    docs/workflow/changelog.md (entry drafted)
    docs/workflow/phases.md: Phase 4: Dev Implementation (diagram drawn)
    Changelog draft: 3.2.0 (minor)
    1 item for manual review: see SYNC-REPORT.md.
    ✓ Updated docs/workflow/changelog.md, docs/workflow/phases.md.
    "
  `);
  expect(
    project.read('SYNC-REPORT.md').replace(/(?<=Run Date:\*\* ).*/, 'NOW'),
  ).toMatchInlineSnapshot(`
    "# Documentation Sync Report

    - **Run Date:** NOW
    - **Run Mode:** Full sync
    - **Result:** Updated

    ## Files Changed

    - \`.claude/agents/dev-tester.agent.md\` (added)
    - \`.claude/agents/scout.agent.md\` (added)

    ## Sections Updated

    Found and mended:

    - \`docs/workflow/phases.md\` - Phase 4: Dev Implementation: 1 row added
      - \`dev-tester.agent.md\` has no row and is never mentioned.
    - \`docs/workflow/changelog.md\`: entry drafted

    ## Diagrams Regenerated

    Found and mended:

    - \`docs/workflow/phases.md\` - Phase 4: Dev Implementation: diagram drawn
      - A spawn diagram is missing.

    ## Manual Review Needed

    ### To decide

    - \`.claude/agents/scout.agent.md\` - This agent matches no section, and no doc lists it.

    ## Changelog Entry

    - **Version:** 3.2.0 (minor)
    - **Description:** 2 changes in \`docs/workflow/changelog.md\`
    - **Status:** [DRAFT]

    - \`dev-tester.agent.md\` - New agent: Does the dev-tester work.
    - \`scout.agent.md\` - New agent: Does the scout work.

    ## Database Query Status

    - **Status:** Unavailable
    - **Queried:** No
    - **Components Retrieved:** 0
    - **Phases Retrieved:** 0
    - **Query Time:** N/A
    - **Details:** No database was given. Sync read files: front matter only.

    ## Summary

    - Total files changed: 2
    - Total sections updated: 2
    - Total diagrams regenerated: 1
    - Manual review items: 1
    - **Success:** Yes (with warnings)
    "
  `);
});

test('--check writes only the report, and exits 0 in sync and 1 out of sync', () => {
  const project = workflow();
  expect(project.run('sync', '--check').status).toBe(0);
  project.commit({ ...agent('dev-tester'), 'SYNC-REPORT.md': null });
  expect(project.run('sync', '--check', '--force').status).toBe(1);
  expect(project.git('status', '--short')).toBe('?? SYNC-REPORT.md');
  expect(project.read('SYNC-REPORT.md')).toContain(
    '`dev-tester.agent.md` has no row and is never mentioned.',
  );
});

test('--dry-run prints the diff and writes nothing', () => {
  const project = workflow(agent('dev-tester'));
  const { status, stdout } = project.run('sync', '--dry-run');
  expect(status).toBe(0);
  expect(stdout).toContain(`+++ b/${PHASES}`);
  expect(stdout).toContain('\n+| — | `dev-tester.agent.md` | sonnet | — |\n');
  expect(project.git('status', '--short', '--ignored')).toBe('');
});

test('--report-dir moves the report, but not out of the project', () => {
  const project = workflow();
  const run = project.run('sync', '--report-dir', 'out', '--format', 'json');
  expect(JSON.parse(run.stdout)).toMatchObject({
    version: 1,
    inSync: true,
    report: 'out/SYNC-REPORT.md',
  });
  expect(project.git('status', '--short', '-uall')).toBe('?? out/SYNC-REPORT.md');
  expect(project.run('sync', '--report-dir', '..')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not inside the project'),
  });
});

test('the published report is dated by the commit, and writes nothing', async () => {
  const project = workflow(agent('dev-tester'));
  const report = await published(project);
  expect(report).toContain(`2026-01-02 (commit ${project.git('rev-parse', '--short=7', 'HEAD')})`);
  expect(report).toContain('**Result:** Out of sync');
  expect(await published(project)).toBe(report);
  expect(project.git('status', '--short', '--ignored')).toBe('');
});

test('the published report names nothing that is unlisted', async () => {
  const project = workflow().write({
    ...agent('dev-secret', { description: 'Plans the merger.' }),
    ...agent('dev-coder', { spawns: ['dev-secret'] }),
  });
  await settle(project);
  project.commit({
    ...agent('dev-secret', { draft: true, model: 'opus' }),
    [agentPath('hidden')]: '---\ndraft: true\ndescription: a: b\n---\n',
  });
  const report = await published(project);
  expect(report).toContain('**Result:** Out of sync');
  expect(report).not.toMatch(/secret|hidden|merger/);
});
