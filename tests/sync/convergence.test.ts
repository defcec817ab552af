import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Project } from '../support/project.ts';
import {
  agent,
  agentPath,
  CHANGELOG,
  checked,
  config,
  PHASES,
  phases,
  region,
  settle,
  TABLE,
  workflow,
} from './workflow.ts';

const name = fc.constantFrom(
  'dev-coder',
  'dev-planner',
  'dev-tester',
  'qa-gate',
  'pm-lead',
  'scout',
);
const edit = fc.oneof(
  fc.record({
    write: name,
    fields: fc.record({
      model: fc.constantFrom('sonnet', 'opus', undefined),
      description: fc.constantFrom('Plans.', 'Builds | ships.'),
      spawns: fc.uniqueArray(name, { maxLength: 1 }),
    }),
  }),
  fc.record({ remove: name }),
  fc.record({ move: name, to: name }),
);
const round = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 3 }),
  commit: fc.constantFrom('before the sync', 'after the sync', 'later'),
});

function apply(
  project: Project,
  step: typeof edit extends fc.Arbitrary<infer Edit> ? Edit : never,
) {
  const has = (each: string) => existsSync(join(project.root, agentPath(each)));
  if ('write' in step) project.write(agent(step.write, step.fields));
  else if ('remove' in step) project.shell(`rm -f ${agentPath(step.remove)}`);
  else if (has(step.move) && !has(step.to)) {
    project.shell(`mv ${agentPath(step.move)} ${agentPath(step.to)}`);
  }
}

test('after any changes, one sync satisfies the hook, CI and a second sync', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('delete', 'strike'),
      fc.array(round, { minLength: 1, maxLength: 3 }),
      async (removedRows, rounds) => {
        const project = workflow({
          ...config({ removedRows }),
          [PHASES]: phases(...TABLE, '', '## Phase 6: QA Verification'),
          'README.md': region('agents'),
        });
        await settle(project);
        project.commit();
        for (const { edits, commit } of rounds) {
          for (const step of edits) apply(project, step);
          if (commit === 'before the sync') project.commit();
          await settle(project);
          project.git('add', '-A');
          expect(await checked(project, { staged: true })).toEqual([]);
          expect(project.read(CHANGELOG).split('[DRAFT]').length).toBeLessThanOrEqual(2);
          if (commit !== 'later') expect(await checked(project.commit())).toEqual([]);
        }
      },
    ),
    { numRuns: 8 },
  );
});
