/** V8 prints an error for a flag that it does not know, and a later Node may drop either of these. */
const NEWEST_TRIED_NODE = 24;

/**
 * A run is over before the compiler's inlining has paid for itself, and a check before a larger young
 * heap has. Each takes about a tenth of the time. Only the CLI sets these: they hold for the process.
 */
export async function tuneFor(run: 'check' | 'build'): Promise<void> {
  if (Number.parseInt(process.versions.node, 10) > NEWEST_TRIED_NODE) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  if (run === 'check') setFlagsFromString('--semi-space-growth-factor=1');
}
