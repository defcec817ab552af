import { Command } from 'commander';
import { version } from '../core/own-package.ts';
import { registerBatch } from './commands/batch.ts';
import { registerBuild } from './commands/build.ts';
import { registerCheck } from './commands/check.ts';
import { registerChunk } from './commands/chunk.ts';
import { registerExtract } from './commands/extract.ts';
import { registerFix } from './commands/fix.ts';
import { registerInduct } from './commands/induct.ts';
import { registerIngest } from './commands/ingest.ts';
import { registerInit } from './commands/init.ts';
import { registerLean } from './commands/lean.ts';
import { registerMap } from './commands/map.ts';
import { registerQuery } from './commands/query.ts';
import { registerScan } from './commands/scan.ts';
import { registerDev, registerPreview } from './commands/serve.ts';
import { registerSetup } from './commands/setup.ts';
import { registerSync } from './commands/sync.ts';
import { registerValidate } from './commands/validate.ts';

/** Each command imports its work only when it runs: start-up counts in a git hook. */
const COMMANDS: ((program: Command) => void)[] = [
  registerBuild,
  registerDev,
  registerPreview,
  registerScan,
  registerFix,
  registerValidate,
  registerSync,
  registerLean,
  registerCheck,
  registerInit,
  registerExtract,
  registerMap,
  registerChunk,
  registerQuery,
  registerBatch,
  registerIngest,
  registerInduct,
  registerSetup,
];

export function createProgram(): Command {
  const program = new Command('skilldocs')
    .description('Publish skills, agents and commands, and prove when docs have drifted.')
    .version(version)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  for (const register of COMMANDS) register(program);
  return program;
}
