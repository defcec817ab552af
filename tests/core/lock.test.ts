import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Project, SYSTEM_NODE } from '../support/project.ts';

const holder = (root: string, work: string) =>
  spawn(
    SYSTEM_NODE,
    [
      '--input-type=module',
      '-e',
      `import fs from 'node:fs';
     import { setTimeout as sleep } from 'node:timers/promises';
     import { Cache } from '${resolve('lib/core/repo/cache.js')}';
     import { withLock } from '${resolve('lib/core/repo/lock.js')}';
     await withLock(new Cache('.', false), 'count', async () => { ${work} });`,
    ],
    { cwd: root },
  );

test('processes take turns, also after one was killed while it held the lock', async () => {
  const project = new Project().write({ count: '0' });
  const killed = holder(project.root, "console.log('held'); await sleep(1e6);");
  await once(killed.stdout, 'data');
  const add =
    "const count = Number(fs.readFileSync('count')); await sleep(50); fs.writeFileSync('count', String(count + 1));";
  const finished = Array.from({ length: 5 }, () => once(holder(project.root, add), 'close'));
  killed.kill('SIGKILL');
  await Promise.all(finished);
  expect(project.read('count')).toBe('5');
});
