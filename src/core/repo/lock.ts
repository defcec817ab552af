import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SkilldocsError } from '../errors.ts';
import type { Cache } from './cache.ts';

const PATIENCE_MS = 10 * 60_000;

/**
 * Runs `work` while no other process on this machine holds the lock of that name. Each contender
 * leaves a ticket, and goes on only if it then sees no other. Tickets have names of their own, so
 * clearing a killed run's can never take a live one with it, as it can with a single lock file.
 */
export async function withLock<Result>(
  cache: Cache,
  name: string,
  work: () => Promise<Result>,
  onWait?: () => void,
): Promise<Result> {
  const folder = join(cache.folder(), 'locks', name);
  const own = `${process.pid}-${randomUUID()}`;
  const deadline = Date.now() + PATIENCE_MS;
  mkdirSync(folder, { recursive: true });
  for (let tries = 0; ; tries++) {
    writeFileSync(join(folder, own), '');
    let rival: string | undefined;
    try {
      for (const ticket of readdirSync(folder).filter((each) => each !== own)) {
        if (isRunning(Number.parseInt(ticket, 10))) rival = ticket;
        else rmSync(join(folder, ticket), { force: true });
      }
      if (!rival) return await work();
    } finally {
      rmSync(join(folder, own), { force: true });
    }
    if (Date.now() > deadline) {
      throw new SkilldocsError(
        `Another run (process ${Number.parseInt(rival, 10)}) has held the "${name}" lock for ten minutes.`,
        `Wait for it, or delete ${folder} if that is no skilldocs run.`,
      );
    }
    if (tries === 0) onWait?.();
    await sleep(20 + Math.random() * 80);
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
