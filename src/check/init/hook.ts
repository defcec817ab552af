import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { ownFile } from '../../core/own-package.ts';
import { writeFile } from '../../core/repo/edits.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { BIN_SETTING, isShellScript, newHook, runsCheck, withCheck } from './hook-script.ts';
import type { InitStep } from './init.ts';

const BIN = ownFile('bin/skilldocs.js');
const EARLIER_HOOK = 'pre-commit.before-skilldocs';
const BY_HAND = 'Add "skilldocs check --staged" to your pre-commit hook.';

export async function installHook(repo: Repo, dryRun: boolean): Promise<InitStep> {
  const { git, root, prefix } = repo;
  const step = { what: 'hook', path: 'pre-commit' } as const;
  if (!git) return { ...step, action: 'skipped', note: 'This is not a git repository.' };
  const hooks = resolve(root, (await git.text(['rev-parse', '--git-path', 'hooks'])).trim());
  const setting = await git.ask(['config', '--show-scope', 'core.hooksPath']);
  if (/^(global|system)\s+[/~]/.test(setting ?? '') || hooks === '/dev/null') {
    const note = `core.hooksPath is ${hooks}, which is not this repo's own. ${BY_HAND}`;
    return { ...step, action: 'skipped', note };
  }
  // Husky generates `.husky/_`, and runs the scripts in the folder above it.
  const isHusky =
    basename(hooks) === '_' &&
    (basename(dirname(hooks)) === '.husky' || existsSync(join(hooks, 'h')));
  const folder = isHusky ? dirname(hooks) : hooks;
  const file = join(folder, 'pre-commit');
  const path = relative(root, file);
  const stats = lstatSync(file, { throwIfNoEntry: false });
  // Latin-1 keeps every byte of a hook, whatever its encoding.
  const script = existsSync(file) ? readFileSync(file, 'latin1') : '';
  const place = Buffer.from(prefix).toString('latin1');
  const isActive = isHusky || isExecutable(file);
  if (!dryRun) await git.text(['config', '--local', BIN_SETTING, BIN]);
  if (isActive && runsCheck(script, place)) return { ...step, path, action: 'kept' };

  // A symlink's target is someone else's file, and a switched-off hook must stay off.
  const canExtend = stats?.isFile() === true && isActive && isShellScript(script);
  const movesAside = stats !== undefined && !canExtend;
  const aside = join(folder, EARLIER_HOOK);
  const isAside = lstatSync(aside, { throwIfNoEntry: false }) !== undefined;
  if (movesAside && isAside) {
    return { ...step, path, action: 'skipped', note: `${EARLIER_HOOK} is in the way. ${BY_HAND}` };
  }
  // A run that was killed may have moved the hook aside already.
  const earlier = movesAside || (!stats && isAside) ? EARLIER_HOOK : undefined;
  if (!dryRun) {
    mkdirSync(folder, { recursive: true });
    const text = canExtend ? withCheck(script, place) : newHook(place, earlier);
    if (movesAside) renameSync(file, aside);
    try {
      writeFile(folder, 'pre-commit', Buffer.from(text, 'latin1'), canExtend ? undefined : 0o755);
    } catch (error) {
      if (movesAside) renameSync(aside, file);
      throw error;
    }
  }
  const note = earlier
    ? `The hook that was there is now ${earlier}${isActive ? ', and runs after the check' : ''}.`
    : /pre-commit\.com|lefthook/.test(script)
      ? 'Your hook manager may write this file again: add the check to its own config too.'
      : undefined;
  return { ...step, path, action: stats ? 'updated' : 'created', note };
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
