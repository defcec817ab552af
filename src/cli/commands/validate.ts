import type { Command } from 'commander';
import { defineCommand, type FindingsFlags, withFindingsFlags } from '../options.ts';

export function registerValidate(program: Command): void {
  const command = defineCommand(program, 'validate', 'check that skills and agents will load', [
    'skilldocs validate',
  ]);
  withFindingsFlags(command).action(async (flags: FindingsFlags) => {
    const { validate } = await import('../../check/validate/validate.ts');
    const { printFindings } = await import('../findings.ts');
    await printFindings(await validate(flags), flags);
  });
}
