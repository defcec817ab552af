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

export function registerCheck(program: Command): void {
  const command = defineCommand(
    program,
    'check',
    'Run every check that applies, as one gate for hooks and CI.',
    [
      'skilldocs check',
      'skilldocs check --staged',
      'skilldocs check --since origin/main --format github',
    ],
  );
  withChangeFlags(withFindingsFlags(command)).action(
    async (flags: FindingsFlags & ChangeOptions) => {
      const { check } = await import('../../gate/check.ts');
      if (!flags.staged) await tuneFor('check');
      const run = await check(flags);
      await printFindings(run, flags, nextSteps('check', run.report, flags));
    },
  );
}
