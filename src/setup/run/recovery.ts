import {
  everyStep,
  flatten,
  type Manifest,
  type Recovery,
  type Step,
} from '../manifest/manifest.ts';
import { describeStep } from './describe.ts';
import { agrees } from './host.ts';
import { asHalt, Halt, type Session, say, shell } from './session.ts';

/**
 * The procedure that a step names, else one that names a step, else one that nothing names.
 * `failed` is the step that failed, and then the routes that it is in.
 */
export function recoveryFor(manifest: Manifest, failed: readonly Step[]): Recovery | undefined {
  const { recovery } = manifest;
  const first = (fits: (procedure: Recovery, step: Step) => boolean): Recovery | undefined =>
    failed.flatMap((step) => recovery.filter((procedure) => fits(procedure, step)))[0];
  const isFallback = ({ id, triggers }: Recovery): boolean =>
    !triggers && !everyStep(manifest).some(({ on_fail }) => on_fail === id);
  return (
    first(({ id }, { on_fail }) => id === on_fail) ??
    first(({ triggers = [] }, { id }) => triggers.includes(id)) ??
    recovery.find(isFallback) ??
    first((_, { on_fail }) => on_fail === 'recover')
  );
}

export function agreesToRecover(
  session: Session,
  { id, description, steps }: Recovery,
): Promise<boolean> {
  say(session, `\nRecovery "${id}" is available${description ? `: ${description.trim()}` : '.'}`);
  for (const step of flatten(steps)) {
    for (const line of describeStep(session.manifest, step)) say(session, `    ${line}`);
  }
  return agrees(session.run.host, `Run ${id}, and then try again?`);
}

/** A reset undoes earlier steps too. Their own checks tell which; one that cannot run counts as failed. */
export async function firstUndone(
  session: Session,
  steps: readonly Step[],
): Promise<Step | undefined> {
  for (const step of steps) {
    for (const command of step.verify ?? []) {
      const exit = await shell(session, command).catch(asHalt);
      if (exit instanceof Halt || !exit.ok) return step;
    }
  }
  return undefined;
}
