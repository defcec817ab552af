/** V8 prints an error for a flag that it does not know, and a later Node may drop either of these. */
const NEWEST_TRIED_NODE = 24;

/**
 * A scan is over before the compiler's inlining, or a larger young heap, has paid for itself. Each
 * takes about a tenth of its time. Only the CLI sets these, as they hold for the whole process.
 */
export async function tuneForShortRun(): Promise<void> {
  if (Number.parseInt(process.versions.node, 10) > NEWEST_TRIED_NODE) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--semi-space-growth-factor=1');
}
