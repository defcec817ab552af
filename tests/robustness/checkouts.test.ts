import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mapFile } from '../../src/distill/large-files/map.ts';
import { Project } from '../support/project.ts';
import { busyProject, committable, copyOf, WRITERS } from './support.ts';

const origin = busyProject().commit();
origin.git('config', 'uploadpack.allowFilter', 'true');

function clone(from: Project, ...flags: string[]) {
  const parent = new Project();
  parent.git('clone', '-q', ...flags, `file://${from.root}`, 'demo');
  return new Project(join(parent.root, 'demo'));
}

function submodule() {
  const parent = Project.with();
  parent.git('-c', 'protocol.file.allow=always', 'submodule', 'add', origin.root, 'demo');
  return new Project(join(parent.root, 'demo'));
}

test.each([
  ['no git', () => copyOf(origin).write({ '.git': null }), 'old'],
  ['no commits', () => copyOf(origin).write({ '.git': null }).shell('git init -q'), 'old'],
  ['a submodule', submodule, 'new'],
  ['a partial clone', () => clone(origin, '--filter=blob:none'), 'new'],
])('every command does its work in %s', async (_, make, linked) => {
  const project = make();
  for (const call of Object.values(WRITERS)) await call(project.root);
  const expected = {
    'docs/alpha.md': `../src/${linked}.js`,
    'skills/one/SKILL.md': '"Use when: asked"',
    'docs/workflow/phases.md': 'dev-tester',
    '.claude/docs/lean-context-manifest.json': 'docs/alpha.md',
    'skill-library/CHANGELOG.md': 'deploy-alpha',
    'pieces/chunk-0001.txt': '# Deploy Alpha',
    'knowledge/index.md': 'Deploy Alpha',
    'tasks/induct-ref-001-deploy-alpha.md': 'Deploy Alpha',
    'setup.manifest.yaml': 'install-deps.sh',
    '.github/workflows/skilldocs.yml': 'skilldocs',
  };
  for (const [path, text] of Object.entries(expected)) expect(project.read(path)).toContain(text);
  const map = await mapFile({ root: project.root, file: join(project.root, 'docs/alpha.md') });
  expect(JSON.stringify(map)).toContain('How to release Alpha');
});

describe('in a sparse checkout, a tracked file that is off the disk is never started afresh', () => {
  const theirs = copyOf(origin).commit({
    'knowledge/index.md': '# Ours\n',
    'skill-library/README.md': '# Ours\n',
    '.claude/docs/lean-context.md': '# Ours\n',
    'installer/scripts/clone.sh': 'echo ours\n',
    '.github/workflows/skilldocs.yml': 'name: Ours\n',
  });
  const project = clone(theirs);
  project.git('sparse-checkout', 'set', 'docs');
  const before = committable(project);

  test.each(Object.entries(WRITERS).filter(([name]) => /^(lean|extract|in[gd]|setup)/.test(name)))(
    '%s refuses',
    async (_, call) => {
      await expect(call(project.root)).rejects.toThrow('is outside this sparse checkout');
      expect(committable(project)).toEqual(before);
    },
  );

  test('validate --fix says why it left a file', async () => {
    const { report } = await WRITERS['validate --fix'](project.root);
    expect(report.notices.join()).toMatch(
      /skills\/one\/SKILL\.md is not on disk: .* sparse checkout/,
    );
  });

  test('init keeps the workflow', async () => {
    const steps = await WRITERS['init --workflow'](project.root);
    expect(steps.at(-1)).toMatchObject({ what: 'workflow', action: 'kept' });
  });
});
