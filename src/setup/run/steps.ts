import { foldersAbove, isWithin } from '../../core/paths.ts';
import { type Recovery, type Step, variableOf } from '../manifest/manifest.ts';
import { orderSteps } from '../manifest/order.ts';
import { ANSWERED_NO, act, verify } from './actions.ts';
import { agrees } from './host.ts';
import { describeMachine, mismatchOf, routeFor } from './machine.ts';
import { reviewOsChanges } from './os-config.ts';
import { collectParams } from './params.ts';
import { checkPrerequisites } from './prerequisites.ts';
import { agreesToRecover, firstUndone, recoveryFor } from './recovery.ts';
import { exclusionOf } from './selection.ts';
import {
  asHalt,
  Halt,
  holds,
  openSession,
  type Run,
  type Session,
  type StepResult,
  say,
  stopIfInterrupted,
} from './session.ts';

/** Takes a valid manifest from its platform to its last step. `prefix` names the chain step. */
export async function install(session: Session, prefix = ''): Promise<void> {
  const { run, manifest } = session;
  const mismatch = mismatchOf(run.machine, manifest.platforms);
  if (mismatch && !(await agrees(run.host, `${mismatch} Go on anyway?`))) {
    throw new Halt('stopped', `${mismatch} To run it anyway, give --platform or --distro.`);
  }
  await collectParams(session);
  await checkPrerequisites(session);
  await reviewOsChanges(session, prefix);

  const { order } = orderSteps(manifest.steps);
  const offered = new Set<Recovery>();
  for (let index = 0; index < order.length; index++) {
    const step = order[index] as Step;
    try {
      await runStep(session, order, step, prefix);
    } catch (error) {
      if (!(error instanceof Halt) || error.status !== 'failed') throw error;
      const procedure = recoveryFor(manifest, failedIn(run, step, prefix));
      if (!procedure || offered.has(procedure)) throw error;
      offered.add(procedure);
      if (!(await agreesToRecover(session, procedure))) throw error;
      index = (await recover(session, procedure, order.slice(0, index + 1), prefix)) - 1;
    }
  }
}

/** Returns the place in `steps`, whose last one failed, from which to go on. */
async function recover(
  session: Session,
  procedure: Recovery,
  steps: readonly Step[],
  prefix: string,
): Promise<number> {
  const { run } = session;
  // A procedure runs whole whatever the flags say, and its steps are not the installer's.
  const apart = { ...session, run: { ...run, options: {}, results: new Map(), handedOver: [] } };
  const failure = await runList(apart, procedure.steps, `${procedure.id}/`).then(
    () => undefined,
    (error: unknown) => error,
  );
  const isFlagged = ({ id }: Step): boolean =>
    run.results.get(prefix + id)?.reason?.startsWith('--') === true;
  const earlier = steps.filter(
    (step) => run.results.get(prefix + step.id)?.status === 'done' || isFlagged(step),
  );
  const undone = await firstUndone(session, earlier);
  const from = undone ? steps.indexOf(undone) : steps.length - 1;
  const mustStop = undone && isFlagged(undone);
  for (const { id } of undone ? steps.slice(from) : []) {
    for (const name of [...run.results.keys()].filter((each) => isWithin(each, prefix + id))) {
      run.results.delete(name);
      if (mustStop) run.undone.add(name);
    }
  }
  if (failure instanceof Halt) {
    throw new Halt(failure.status, `Recovery "${procedure.id}" did not finish. ${failure.message}`);
  }
  if (failure) throw failure;
  if (mustStop) {
    throw new Halt('stopped', `"${undone.id}" must be done again, and this run leaves it out.`);
  }
  return from;
}

async function runList(session: Session, steps: readonly Step[], prefix: string): Promise<void> {
  for (const step of orderSteps(steps).order) await runStep(session, steps, step, prefix);
}

async function runStep(
  session: Session,
  siblings: readonly Step[],
  step: Step,
  prefix: string,
): Promise<void> {
  const { run } = session;
  const name = prefix + step.id;
  const record = (status: StepResult['status'], reason?: string): void =>
    void run.results.set(name, { id: name, type: step.type, status, ...(reason && { reason }) });
  stopIfInterrupted(run);
  const isRefused = step.depends_on?.some((id) => resultOf(run, name, id)?.reason === ANSWERED_NO);
  let skipped =
    exclusionOf(run, siblings, step, prefix) ??
    (isRefused ? ANSWERED_NO : undefined) ??
    ((await holds(session, step.when)) ? undefined : `not true: ${step.when}`);
  try {
    if (!skipped) {
      say(session, `\n▸ ${name}${step.description ? `: ${step.description.trim()}` : ''}`);
      if (variableOf(step)) run.repeated.add(name);
      skipped = await perform(session, step, name);
    }
    if (!skipped) await verify(session, step.verify);
  } catch (error) {
    const halt = asHalt(error);
    record(halt.status, halt.message);
    const failure = `${halt.message}\n${halt.output}`;
    if (halt.status === 'failed' && run.lastFailure !== failure)
      say(session, `✗ ${name}: ${halt.message}`);
    if (halt.status === 'failed') run.lastFailure = failure;
    throw halt;
  }
  record(skipped ? 'skipped' : 'done', skipped);
  if (skipped !== '--step') say(session, skipped ? `- ${name} skipped (${skipped})` : `✓ ${name}`);
}

/** The result of the step that `dependent` calls `id`: one beside it, or one outside its route. */
function resultOf({ results }: Run, dependent: string, id: string): StepResult | undefined {
  return foldersAbove(dependent)
    .map((outer) => results.get(outer ? `${outer}/${id}` : id))
    .find(Boolean);
}

/** The step in its route that made `step` fail, if one did, and then those around that one. */
function failedIn(run: Run, step: Step, prefix: string): Step[] {
  if (run.results.get(prefix + step.id)?.status !== 'failed') return [];
  const route = step.type === 'platform-route' ? routeFor(run.machine, step.routes) : undefined;
  const inner = route?.steps.flatMap((each) => failedIn(run, each, `${prefix}${step.id}/`));
  return [...(inner ?? []), step];
}

async function perform(session: Session, step: Step, name: string): Promise<string | undefined> {
  const { run, manifest } = session;
  if (step.type === 'chain') {
    await install(openSession(run, run.chained(manifest, step.manifest), session), `${name}/`);
    return undefined;
  }
  if (step.type !== 'platform-route') return act(session, step, name);
  const route = routeFor(run.machine, step.routes);
  if (!route) return `no route for ${describeMachine(run.machine)}`;
  await runList(session, route.steps, `${name}/`);
  return undefined;
}
