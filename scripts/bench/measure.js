import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time');
const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };

export function run(cwd, program, ...args) {
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
}

/** Runs the jobs in turn, so that a busy moment hits all alike, and gives each one's medians. */
export function measure(jobs, runs) {
  const rounds = Array.from({ length: runs }, () => jobs.map(timeOnce));
  const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
  return jobs.map((_, index) => ({
    seconds: median(rounds.map((round) => round[index].seconds)),
    megabytes: median(rounds.map((round) => round[index].megabytes)),
  }));
}

function timeOnce({ cwd, command, before, mayFind = false }) {
  before?.();
  const [program, ...args] = GNU_TIME ? ['/usr/bin/time', '-f', '\n%M', ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && !(mayFind && status === 1))
    throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return {
    seconds,
    megabytes: GNU_TIME ? Number(stderr.trim().split('\n').at(-1)) / 1024 : Number.NaN,
  };
}
