import { resolve } from 'node:path';
import { isSecret, type StepOf } from '../manifest/manifest.ts';
import { commandLine } from './interpreters.ts';
import { describeMachine } from './machine.ts';
import { MASK, mask } from './mask.ts';
import { Halt, launchIn, type Session, say } from './session.ts';

/** The prompt is one argument, which Windows limits to 32,767 characters. */
const MAX_MANIFEST = 12_000;
const MAX_FAILURE = 4000;

/** Fills the params into text that is only shown. */
export function fillIn({ values, run }: Session, text: string): string {
  const filled = text.replace(
    /\$(?:\{(\w+)\}|(\w+))/g,
    (written, braced, plain) => values.get(braced ?? plain) ?? written,
  );
  return mask(filled, run.secrets);
}

export async function delegate(
  session: Session,
  step: StepOf<'agentic'>,
  name: string,
): Promise<void> {
  const { run } = session;
  const instruction = fillIn(session, step.instruction.trim());
  if (!run.agent) {
    run.handedOver.push(name);
    throw new Halt(
      'stopped',
      [
        `Step "${name}" is for an agent or a person:\n`,
        instruction.replace(/^/gm, '  '),
        '\nDo that, and then resume. Or give an agent with --agent or SKILLDOCS_AGENT.',
      ].join('\n'),
    );
  }
  say(session, `  Handing this step to: ${run.agent}`);
  const argv = commandLine(`${run.agent} "$SKILLDOCS_PROMPT"`, false);
  const { ok, how, output } = await launchIn(run, argv, {
    cwd: session.folder,
    // The user's own environment: a param must not be able to set the agent's server or key.
    env: { ...run.env, SKILLDOCS_PROMPT: promptFor(session, instruction) },
    secrets: run.secrets,
    show: run.host.output,
    ...(run.host.sharesTerminal && { terminal: 'all' }),
  });
  if (!ok) throw new Halt('failed', `The agent ${how}.`, output);
}

function promptFor({ run, manifest, values, variables }: Session, instruction: string): string {
  const { text } = manifest.source.document;
  const params = [...values].map(
    ([name, value]) => `${name}=${isSecret(variables.get(name) ?? { name }) ? MASK : value}`,
  );
  const parts = [
    `Carry out one step of the installer for ${manifest.name}, on ${describeMachine(run.machine)}. Say what you find and what you will do before you change anything.`,
    `## The step\n\n${instruction}`,
    params.length > 0 && `## Params\n\n${params.join('\n')}`,
    run.lastFailure && `## The last failure\n\n${run.lastFailure.slice(-MAX_FAILURE)}`,
    `## The manifest\n\n${resolve(run.root, manifest.path)}`,
    text.length <= MAX_MANIFEST && text,
  ];
  return mask(parts.filter(Boolean).join('\n\n'), run.secrets).replaceAll('\0', '');
}
