/** V8 prints an error for a flag that it does not know, and a later Node may drop either of these. */
const NEWEST_TRIED_NODE = 24;

/**
 * A run is over before the compiler's inlining has paid for itself, and a check before a larger young
 * heap has. Without the two flags, the benchmark's `scan` with no cache takes 11 to 15% more CPU time.
 * Only the CLI sets them, as they hold for the process.
 */
export async function tuneFor(run: 'check' | 'build'): Promise<void> {
  if (Number.parseInt(process.versions.node, 10) > NEWEST_TRIED_NODE) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  if (run === 'check') setFlagsFromString('--semi-space-growth-factor=1');
}
