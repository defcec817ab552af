import { unique } from '../../core/collections.ts';
import type { Manifest, OsConfig, Step, StepOf } from '../manifest/manifest.ts';
import { agrees } from './host.ts';
import { isFor, routeFor } from './machine.ts';
import { exclusionOf } from './selection.ts';
import { Halt, type Session, say, shell } from './session.ts';

export function entryOf({ osConfig }: Manifest, step: StepOf<'os-config'>): OsConfig {
  return osConfig.find(({ id }) => id === step.config_id) as OsConfig;
}

/** Lists the OS changes that this run would make, and asks once for them all. */
export async function reviewOsChanges(session: Session, prefix: string): Promise<void> {
  const needed: OsConfig[] = [];
  for (const entry of unique(entriesReached(session, session.manifest.steps, prefix))) {
    if (!(await shell(session, entry.check)).ok) needed.push(entry);
  }
  if (needed.length > 0) await askConsent(session, needed);
}

/** Returns why nothing was applied, if so. */
export async function applyOsChange(
  session: Session,
  entry: OsConfig,
): Promise<string | undefined> {
  const { run, consent } = session;
  const { id, check, apply, platforms } = entry;
  if (!isFor(run.machine, platforms)) return `only for ${platforms?.join(', ')}`;
  if (run.osChanges.applied.includes(id) && consent.has(id)) return 'already applied';
  if ((await shell(session, check)).ok) return 'already configured';
  if (!consent.has(id)) await askConsent(session, [entry]);
  const warning = `${id} will open a dialog or ask questions of its own. Go on?`;
  if (!consent.get(id) || (entry.interactive && !(await agrees(run.host, warning)))) {
    run.osChanges.declined.push(id);
    return 'declined';
  }

  const { ok, how, output } = await shell(session, apply, { shown: true });
  if (!ok) throw new Halt('failed', `Applying ${id} ${how}.`, output);
  // These two take effect later, so their check cannot pass yet.
  if (!entry.requires_relogin && !entry.interactive && !(await shell(session, check)).ok) {
    throw new Halt('failed', `${id} was applied, but its check still fails: ${check}`);
  }
  run.osChanges.applied.push(id);
  if (!entry.requires_relogin) return undefined;
  run.osChanges.relogin.push(id);
  if (await agrees(run.host, `${id} takes effect at your next login. Go on without it?`)) {
    return undefined;
  }
  throw new Halt('stopped', `Log out and back in, so that ${id} takes effect.`);
}

function entriesReached(session: Session, steps: readonly Step[], prefix: string): OsConfig[] {
  const { run, manifest } = session;
  return steps.flatMap((step) => {
    // Whether a step with a condition runs is known only at its turn, so it asks then.
    if (step.when || exclusionOf(run, steps, step, prefix)) return [];
    if (step.type === 'platform-route') {
      const inner = routeFor(run.machine, step.routes)?.steps ?? [];
      return entriesReached(session, inner, `${prefix}${step.id}/`);
    }
    const entry = step.type === 'os-config' ? entryOf(manifest, step) : undefined;
    return entry && isFor(run.machine, entry.platforms) ? [entry] : [];
  });
}

async function askConsent(session: Session, entries: readonly OsConfig[]): Promise<void> {
  say(session, '\nThe installer would change the operating system:');
  for (const { id, description, apply, requires_relogin } of entries) {
    say(session, `  ${id}: ${description}${requires_relogin ? ' (needs a new login)' : ''}`);
    // The description is only the author's word for it.
    say(session, apply.trim().replace(/^/gm, '    $ '));
  }
  const isAgreed = await agrees(session.run.host, 'Make these changes?');
  for (const { id } of entries) session.consent.set(id, isAgreed);
}
