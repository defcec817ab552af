import { SkilldocsError } from '../core/errors.ts';

/** Asks on stderr, so that stdout holds the result alone. Ctrl-C ends the run. */
export async function confirm(message: string, initialValue: boolean): Promise<boolean> {
  const prompts = await import('@clack/prompts');
  const answer = await prompts.confirm({ message, initialValue, output: process.stderr });
  if (prompts.isCancel(answer)) throw new SkilldocsError('Cancelled.');
  return answer;
}
