import type { Command } from 'commander';
import { defineCommand } from '../options.ts';
import { registerSetupGenerate } from './setup-generate.ts';
import { registerSetupRun } from './setup-run.ts';
import { registerSetupValidate } from './setup-validate.ts';

export function registerSetup(program: Command): void {
  const setup = defineCommand(program, 'setup', 'Generate, validate or run an installer.', [
    'skilldocs setup generate',
    'skilldocs setup validate',
    'skilldocs setup run --dry-run',
  ]);
  setup.helpCommand('help [command]', "Print a command's help.");
  // Commander gives --root to `setup` wherever it stands, so the subcommand is handed it.
  setup.hook('preSubcommand', (_, command) => {
    command.setOptionValue('root', setup.opts().root);
  });
  registerSetupGenerate(setup);
  registerSetupValidate(setup);
  registerSetupRun(setup);
}
