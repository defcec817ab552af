import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Cache } from '../../src/core/repo/cache.ts';
import { writeFile } from '../../src/core/repo/edits.ts';
import { withLock } from '../../src/core/repo/lock.ts';
import { Project } from '../support/project.ts';
import { busyProject, committable, copyOf, fullAt, killedAt, run, WRITERS } from './support.ts';

const base = busyProject();
const before = committable(base);

/** These tell what one run did, which depends on what was left for it to do. */
const ACCOUNT = /SYNC-REPORT\.md$|\.log\.jsonl$/;
/** Saved twice: whole both times, but the first lacks the link to its task. */
const NOTE = /REF-001-deploy-alpha\.md$/;

const differences = (a: Record<string, string>, b: Record<string, string>) =>
  Object.keys({ ...a, ...b }).filter((path) => a[path] !== b[path] && !ACCOUNT.test(path));

test.each(Object.entries(WRITERS))(
  '%s: killed, then on a full disk, then twice at once, it ends as one clean run does',
  async (command, call) => {
    const [clean, project] = [copyOf(base), copyOf(base)];
    await call(clean.root);
    const after = committable(clean);
    const torn = () => {
      const now = committable(project);
      return differences(now, before).filter(
        (path) => now[path] !== after[path] && !NOTE.test(path),
      );
    };

    expect((await run(project, command, killedAt(2))).status).toBe('SIGKILL');
    expect(torn()).toEqual([]);

    const { output } = await run(project, command, fullAt(1));
    expect(output).not.toMatch(/^\s+at /m);
    expect(torn()).toEqual([]);

    const both = await Promise.all([run(project, command), run(project, command)]);
    expect(both).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(differences(committable(project), after)).toEqual([]);
    expect(project.git('status', '--short', '--ignored', '-uall')).not.toContain('skilldocs-draft');
  },
);

test('fix claims no repair that it could not write', async () => {
  const project = copyOf(base);
  const { status, output } = await run(project, 'fix', fullAt(1));
  expect(status).toBe(2);
  expect(output).toContain('Repaired 0 references in 0 docs.\nErrors: 2 → 2.');
  expect(output).toContain('Could not write docs/alpha.md');
  expect(committable(project)).toEqual(before);
});

describe('a hook that init must move aside', () => {
  const HOOK = '#!/usr/bin/env python3\nprint("mine")\n';
  const withHook = () =>
    Project.with({ 'skilldocs.config.json': '{}' })
      .write({ '.git/hooks/pre-commit': HOOK })
      .shell('chmod +x .git/hooks/pre-commit');

  test('is put back when the new one cannot be written', async () => {
    const project = withHook();
    const preload = `import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      fs.mkdtempSync = () => { throw new Error('ENOSPC'); };
      syncBuiltinESMExports();`;
    expect((await run(project, 'init', { preload })).output).toContain(
      'Could not write pre-commit',
    );
    expect(project.read('.git/hooks/pre-commit')).toBe(HOOK);
  });

  test('still runs after a killed init and a second one', async () => {
    const project = withHook();
    expect((await run(project, 'init', killedAt(2))).status).toBe('SIGKILL');
    await WRITERS['init --workflow'](project.root);
    expect(project.read('.git/hooks/pre-commit')).toContain('.before-skilldocs/pre-commit');
    expect(project.read('.git/hooks.before-skilldocs/pre-commit')).toBe(HOOK);
  });
});

test('a file that is replaced keeps its mode, and the symlink that leads to it', () => {
  const project = new Project().write({ 'real.md': 'old' });
  const at = (path: string) => join(project.root, path);
  chmodSync(at('real.md'), 0o640);
  symlinkSync('real.md', at('link.md'));
  writeFile(project.root, 'link.md', 'new');
  expect(project.read('real.md')).toBe('new');
  expect(statSync(at('real.md')).mode & 0o777).toBe(0o640);
  expect(lstatSync(at('link.md')).isSymbolicLink()).toBe(true);
  expect(readdirSync(project.root).sort()).toEqual(['link.md', 'real.md']);
});

describe('the cache', () => {
  const key = { name: 'things', format: 1 };
  const FILE = '.skilldocs/cache/things.json';

  test.each<[string, (text: string) => string]>([
    ['empty', () => ''],
    ['cut short', (text) => text.slice(0, -4)],
    ['zeroed', (text) => '\0'.repeat(text.length)],
    ['null', () => 'null'],
    ['of another shape', (text) => text.replace('["é"]', '{"a":1}')],
    ['changed in one letter', (text) => text.replace('é', 'è')],
  ])('counts as missing when it is %s, and is written again', (_, damage) => {
    const project = new Project();
    const cache = new Cache(project.root, false);
    cache.write(key, ['é']);
    project.write({ [FILE]: damage(project.read(FILE)) });
    expect(cache.read(key)).toBeUndefined();
    cache.write(key, ['é']);
    expect(cache.read(key)).toEqual(['é']);
  });

  test('ignores itself again after its .gitignore was left empty', () => {
    const project = Project.with().write({ '.skilldocs/cache/.gitignore': '' });
    new Cache(project.root, false).write(key, 1);
    expect(project.git('status', '--short')).toBe('');
  });

  test('is not locked by a killed run that had this process id, or by rubbish', async () => {
    const locks = '.skilldocs/cache/locks/work';
    const project = new Project().write({
      [`${locks}/${process.pid}-1-ticket`]: '',
      [`${locks}/0`]: '',
      [`${locks}/folder/file`]: '',
    });
    expect(await withLock(new Cache(project.root, false), 'work', async () => 'ran')).toBe('ran');
    expect(existsSync(join(project.root, locks, '0'))).toBe(false);
  });
});
