import type { Command } from 'commander';
import { printFindings } from '../findings.ts';
import { defineCommand, type FindingsFlags, withFindingsFlags } from '../options.ts';

export function registerSetupValidate(setup: Command): void {
  const command = defineCommand(
    setup,
    'validate [manifest]',
    'Check setup manifests, and the scripts that they name, without running anything.',
    ['skilldocs setup validate', 'skilldocs setup validate installer/setup.dev.manifest.yaml'],
  );
  withFindingsFlags(command).action(async (manifest: string | undefined, flags: FindingsFlags) => {
    const { validateSetup } = await import('../../setup/validate/validate.ts');
    await printFindings(await validateSetup({ ...flags, manifest }), flags);
  });
}
