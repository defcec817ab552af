/** A scan is over before the compiler's inlining has paid for itself, and is quicker without it. */
export async function tuneForShortRun(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--no-turbo-inlining');
}
