import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { shorten } from '../../core/wording.ts';
import type { Prerequisite } from '../manifest/manifest.ts';
import { execute, Halt, holds, type Session, say, shell } from './session.ts';

export function nameOfPrerequisite({ name, detect }: Prerequisite): string {
  return name ?? /^(?:command -v|which)\s+(\S+)/.exec(detect)?.[1] ?? shorten(detect, 40);
}

/** Checks them all before it stops, so that one round of installing is enough. */
export async function checkPrerequisites(session: Session): Promise<void> {
  const lacking: string[] = [];
  for (const each of session.manifest.prerequisites) {
    if (!(await holds(session, each.when))) continue;
    const name = nameOfPrerequisite(each);
    const { version, problem } = await probe(session, each);
    if (!problem) {
      say(session, `✓ ${name} ${version ?? ''}`.trimEnd());
      continue;
    }
    const isOptional = each.required === false;
    say(session, `${isOptional ? '!' : '✗'} ${name}: ${problem}${isOptional ? ' (optional)' : ''}`);
    if (each.install_hint) say(session, each.install_hint.trim().replace(/^/gm, '    '));
    if (!isOptional) lacking.push(name);
  }
  if (lacking.length)
    throw new Halt('stopped', `Prerequisites are not met: ${lacking.join(', ')}.`);
}

async function probe(
  session: Session,
  { detect, version_min: minimum }: Prerequisite,
): Promise<{ version?: string; problem?: string }> {
  const { ok, stdout, output } = await shell(session, detect);
  if (!ok) return { problem: 'not found' };
  if (!minimum) return {};
  const answer = stdout.trim() || output.trim();
  const isProgram = isAbsolute(answer) && existsSync(answer);
  const version = isProgram ? await versionOfProgram(session, answer) : versionIn(answer);
  if (!version) return { problem: `"${detect}" gives no version, and ${minimum} is needed` };
  return isAtLeast(version, minimum)
    ? { version }
    : { problem: `found ${version}, but ${minimum} or more is needed` };
}

/** `command -v git` gives a path, whose digits say nothing about the version. */
async function versionOfProgram(session: Session, program: string): Promise<string | undefined> {
  for (const flag of ['--version', '-version', 'version']) {
    const { ok, output } = await execute(session, [program, flag]);
    if (ok && versionIn(output)) return versionIn(output);
  }
  return undefined;
}

function versionIn(text: string): string | undefined {
  return (/\d+(\.\d+)+/.exec(text) ?? /\d+/.exec(text))?.[0];
}

/** Not semver: real versions have any number of parts, and leading zeros. */
export function isAtLeast(version: string, minimum: string): boolean {
  const partsOf = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);
  const found = partsOf(version);
  const differences = partsOf(minimum).map((part, index) => (found[index] ?? 0) - part);
  return (differences.find(Boolean) ?? 0) >= 0;
}
