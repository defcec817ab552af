import { relative, resolve } from 'node:path';
import { unique } from '../../core/collections.ts';
import { folderOf, isWithin } from '../../core/paths.ts';
import { shellWord } from '../../core/shell/quote.ts';
import type { InstallType } from '../manifest/names.ts';
import { fillIn } from './agent.ts';
import { type Host, SILENT } from './host.ts';
import { load, type SetupOptions } from './load.ts';
import { describeMachine } from './machine.ts';
import { mask } from './mask.ts';
import {
  asHalt,
  Halt,
  openSession,
  type Run,
  type Session,
  type StepResult,
  say,
} from './session.ts';
import { install } from './steps.ts';
import { inTurn } from './turn.ts';

export interface RunSetupOptions extends SetupOptions {
  /**
   * The command for `agentic` steps, which gets the prompt as its last argument. Default:
   * `SKILLDOCS_AGENT`. It is no config key, since a repo must not choose who acts for the user.
   */
  agent?: string;
  host?: Host;
}

export interface SetupResult {
  version: 1;
  dryRun: false;
  manifest: string;
  installType: InstallType;
  platform: string;
  status: 'complete' | 'failed' | 'stopped';
  /** Why it failed or stopped. */
  reason?: string;
  /** The command that goes on from there. */
  resume?: string;
  steps: StepResult[];
  osChanges: Run['osChanges'];
  /** The values of the params that are paths. */
  paths: Record<string, string>;
  briefing?: { success?: string; nextSteps: string[] };
  seconds: number;
}

export async function runSetup(options: RunSetupOptions = {}): Promise<SetupResult> {
  const started = Date.now();
  const loaded = await load(options);
  const { manifest, machine, env } = loaded;
  const run: Run = {
    ...loaded,
    host: options.host ?? SILENT,
    agent: options.agent || env.SKILLDOCS_AGENT || undefined,
    secrets: new Set(),
    given: new Map(),
    results: new Map(),
    repeated: new Set(),
    handedOver: [],
    undone: new Set(),
    osChanges: { applied: [], declined: [], relogin: [] },
  };
  const session = openSession(run, manifest);
  const platform = describeMachine(machine);
  say(session, `Installing ${manifest.name} (${manifest.installType}) on ${platform}`);
  for (const { file, line, message } of run.warnings) say(session, `! ${file}:${line}: ${message}`);

  const halt = await inTurn(session, () => install(session)).catch((error: unknown) => {
    if (error instanceof Halt || run.results.size > 0) return asHalt(error);
    throw error;
  });
  const shown = (text: string): string => mask(text, run.secrets);
  const paths = manifest.params.filter(
    ({ name, type }) => type === 'path' && session.values.get(name),
  );
  return {
    version: 1,
    dryRun: false,
    manifest: manifest.path,
    installType: manifest.installType,
    platform,
    status: halt?.status ?? 'complete',
    ...(halt && { reason: shown(halt.message), resume: resumeCommand(run, options) }),
    steps: [...run.results.values()].map((step) =>
      step.reason ? { ...step, reason: shown(step.reason) } : step,
    ),
    osChanges: run.osChanges,
    paths: Object.fromEntries(
      paths.map(({ name }) => [name, shown(session.values.get(name) ?? '')]),
    ),
    ...(!halt && !options.step && briefingOf(session)),
    seconds: Math.round((Date.now() - started) / 1000),
  };
}

function briefingOf(session: Session): Pick<SetupResult, 'briefing'> {
  const { success, next_steps = [] } = session.manifest.briefing ?? {};
  const nextSteps = next_steps.map((text) => fillIn(session, text));
  return { briefing: { success: success && fillIn(session, success), nextSteps } };
}

/** Nothing is stored between runs: the command itself says what is done. */
function resumeCommand(run: Run, options: RunSetupOptions): string {
  const { root, manifest, results, repeated, handedOver, given } = run;
  const isSettled = ({ id, status, reason }: StepResult): boolean =>
    reason === '--skip' ||
    handedOver.includes(id) ||
    (status === 'done' && ![...repeated].some((name) => isWithin(name, id)));
  const settled = [...results.values()].filter(isSettled).map(({ id }) => id);
  const stillAhead = (options.skip ?? []).filter((name) => !run.undone.has(name));
  const skip = unique([...settled, ...stillAhead]).filter(
    (name) => !settled.includes(folderOf(name)),
  );
  const flags = {
    '--platform': options.platform,
    '--distro': options.distro,
    '--params-file': options.paramsFile,
    '--agent': options.agent,
    '--step': run.undone.size > 0 ? undefined : options.step,
    '--skip': skip.join(','),
  };
  // A value that a secret is part of stays out, as the secrets do.
  const assignments = [...given].filter(([, value]) => mask(value, run.secrets) === value);
  return [
    ...assignments.map(([name, value]) => `${name}=${shellWord(value)}`),
    'skilldocs setup run',
    shellWord(relative('.', resolve(root, manifest.path))),
    ...Object.entries(flags).flatMap(([flag, value]) => (value ? [flag, shellWord(value)] : [])),
  ].join(' ');
}
