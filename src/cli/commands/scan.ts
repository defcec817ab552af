import type { Command } from 'commander';
import type { ChangeOptions } from '../../core/repo/change.ts';
import { nextSteps } from '../advice.ts';
import { printFindings } from '../findings.ts';
import {
  defineCommand,
  type FindingsFlags,
  withChangeFlags,
  withFindingsFlags,
} from '../options.ts';
import { tuneFor } from '../short-run.ts';

export function registerScan(program: Command): void {
  const command = defineCommand(
    program,
    'scan [paths...]',
    'Find where the docs have drifted from the repo, with the proof.',
    [
      'skilldocs scan',
      'skilldocs scan docs README.md --format markdown',
      'skilldocs scan --since origin/main --format github',
    ],
  );
  withChangeFlags(withFindingsFlags(command)).action(
    async (paths: string[], flags: FindingsFlags & ChangeOptions) => {
      const { scan } = await import('../../gate/scan.ts');
      if (!flags.staged) await tuneFor('check');
      const run = await scan({ ...flags, paths });
      await printFindings(run, flags, nextSteps('scan', run.report, flags));
    },
  );
}
