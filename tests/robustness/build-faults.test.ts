import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { component, Project } from '../support/project.ts';
import { BuiltSite } from '../support/site.ts';
import { fullAt, killedAt, run } from './support.ts';

const skill = (name: string) => ({
  [`skills/${name}/SKILL.md`]: component(name, '', '```js\nrun("it");\n```\n'),
});

test('a build that is killed or runs out of room leaves the old site, and two at once leave the new', async () => {
  const project = Project.with(skill('old'));
  const skillsBuilt = () => {
    const site = new BuiltSite(join(project.root, 'dist'), '/');
    expect(site.deadLinks()).toEqual([]);
    return site.files.flatMap((path) => /^skills\/(\w+)\/index\.html/.exec(path)?.[1] ?? []);
  };
  expect((await run(project, 'build')).status).toBe(0);
  project.commit(skill('new'));

  expect((await run(project, 'build', killedAt(1))).status).toBe('SIGKILL');
  expect(skillsBuilt()).toEqual(['old']);

  const full = await run(project, 'build', fullAt(40));
  expect(full.status).toBe(2);
  expect(full.output).toMatch(/too large/i);
  expect(full.output).not.toMatch(/^\s+at /m);
  expect(skillsBuilt()).toEqual(['old']);

  const both = await Promise.all([run(project, 'build'), run(project, 'build')]);
  expect(both).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(skillsBuilt().sort()).toEqual(['new', 'old']);
  expect(readdirSync(project.root).sort()).toEqual(['.git', '.skilldocs', 'dist', 'skills']);
}, 240_000);

test('a Pagefind that dies is named, and the build leaves nothing behind', async () => {
  const project = Project.with(skill('a'));
  const dying = new Project()
    .write({ pagefind: '#!/bin/sh\nhead -c 1 >/dev/null\n' })
    .shell('chmod +x pagefind');
  const shell = `export PAGEFIND_EXTENDED_BINARY_PATH=${dying.root}/pagefind`;
  expect(await run(project, 'build', { shell })).toEqual({
    status: 2,
    output: expect.stringContaining('Pagefind ended before it had indexed the site.'),
  });
  expect(readdirSync(project.root).sort()).toEqual(['.git', '.skilldocs', 'skills']);
});
