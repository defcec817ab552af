import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** Holds whole scripts to shellcheck. Only CI must have it installed. */
export function expectSoundShell(files: string[], ...flags: string[]): void {
  const { error, stdout } = spawnSync('shellcheck', [...flags, ...files], { encoding: 'utf8' });
  if (!error) expect(stdout).toBe('');
  else if (process.env.CI === 'true') throw error;
}
