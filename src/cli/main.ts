import { CommanderError } from 'commander';
import { messageOf, SkilldocsError } from '../core/errors.ts';
import { createProgram } from './program.ts';
import { EXIT, note } from './terminal.ts';

// `skilldocs scan | head` closes the pipe early, which is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode =
    error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.failed;
  if (error instanceof SkilldocsError) {
    note(`error: ${error.message}`);
    if (error.hint) note(error.hint);
  } else if (!(error instanceof CommanderError)) {
    // A system error says enough by itself; anything else is our bug, and its stack helps.
    const isBug = error instanceof Error && !('syscall' in error);
    process.stderr.write(`error: ${isBug ? error.stack : messageOf(error)}\n`);
  }
}

// Once nothing is left to do or to write, freeing the heap piece by piece only keeps the user waiting.
process.once('beforeExit', () => process.exit());
