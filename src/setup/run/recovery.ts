import {
  everyStep,
  flatten,
  type Manifest,
  type Recovery,
  type Step,
} from '../manifest/manifest.ts';
import { describeStep } from './describe.ts';
import { agrees } from './host.ts';
import { type Session, say, shell } from './session.ts';

/** The procedure that the step names, else one that names the step, else one that nothing names. */
export function recoveryFor(manifest: Manifest, step: Step): Recovery | undefined {
  const { recovery } = manifest;
  const ids = flatten([step]).map(({ id }) => id);
  const isFallback = ({ id, triggers }: Recovery): boolean =>
    !triggers && !everyStep(manifest).some(({ on_fail }) => on_fail === id);
  return (
    recovery.find(({ id }) => id === step.on_fail) ??
    recovery.find(({ triggers }) => triggers?.some((id) => ids.includes(id))) ??
    recovery.find(isFallback) ??
    (step.on_fail === 'recover' ? recovery[0] : undefined)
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

/** A reset undoes earlier steps too. Their own checks tell which. */
export async function firstUndone(
  session: Session,
  steps: readonly Step[],
): Promise<Step | undefined> {
  for (const step of steps) {
    for (const command of step.verify ?? []) {
      if (!(await shell(session, command)).ok) return step;
    }
  }
  return undefined;
}
