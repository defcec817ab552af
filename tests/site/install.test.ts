import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Project, SYSTEM_NODE, scratchFolder } from '../support/project.ts';
import { BuiltSite } from '../support/site.ts';
import { teamRepo } from './team-repo.ts';

test('the real skills client installs every listed skill, whatever its front matter was', async () => {
  const source = teamRepo();
  const site = BuiltSite.of(source, '/kit/');
  const slugs = site.json('catalog.json').skills.map(({ slug }) => slug);
  const user = new Project();
  const args = [
    'add',
    (await site.serve()).slice(0, -1),
    '--skill',
    ...slugs,
    '-a',
    'claude-code',
    '-y',
  ];
  await promisify(execFile)(SYSTEM_NODE, [resolve('node_modules/skills/bin/cli.mjs'), ...args], {
    cwd: user.root,
    env: {
      PATH: process.env.PATH,
      HOME: scratchFolder(),
      DISABLE_TELEMETRY: '1',
      DO_NOT_TRACK: '1',
    },
  });

  expect(readdirSync(join(user.root, '.claude/skills')).sort()).toEqual(slugs);
  expect(user.read('.claude/skills/deploy/scripts/ship.sh')).toBe(
    source.read('skills/deploy/scripts/ship.sh'),
  );
  const installed = (slug: string) => user.read(`.claude/skills/${slug}/SKILL.md`).split('---\n');
  expect(installed('bare')[2]).toBe(source.read('skills/bare/SKILL.md'));
  expect(parse(installed('loose')[1])).toEqual({
    name: 'loose',
    description: 'Use when: the YAML is loose',
  });
});
