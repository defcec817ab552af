import type { Interruption } from '../../setup/run/host.ts';
import { note } from '../terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** npx and `timeout` pass on a signal that the whole process group has had already. */
const ECHO_MS = 1000;

/**
 * Holds a signal back while a command runs: dying then would leave the command running unwatched,
 * or cut it off at its next line of output. At any other time, a signal ends the process at once.
 */
export async function withSignalsHeld(
  work: (interruption: Interruption) => Promise<void>,
): Promise<void> {
  let received: { signal: NodeJS.Signals; at: number } | undefined;
  const interruption: Interruption = { isRequested: false, isInCommand: false };
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const die = (signal: NodeJS.Signals): void => {
    release();
    // A question may be open, and Node no longer restores the terminal by itself.
    if (process.stdin.isRaw) process.stdin.setRawMode(false);
    process.kill(process.pid, signal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    if (received ? Date.now() - received.at > ECHO_MS : !interruption.isInCommand) die(signal);
    else if (!received) {
      received = { signal, at: Date.now() };
      interruption.isRequested = true;
      note('\nStopping when the current command ends. A second signal ends this run at once.');
    }
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  await work(interruption).finally(release);
  // A shell loop stops only for a program that the signal ended.
  const { signal } = received ?? {};
  if (signal) process.stdout.write('', () => die(signal));
}
