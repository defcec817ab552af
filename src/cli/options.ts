import { type Command, InvalidArgumentError, Option } from 'commander';
import { reporters } from '../core/findings/reporters/index.ts';
import { ENGINES } from '../core/llm/engine.ts';

/** A command with what every command has: `--root`, and examples in its help. */
export function defineCommand(
  program: Command,
  usage: string,
  description: string,
  examples: readonly string[],
): Command {
  return program
    .command(usage)
    .description(description)
    .option('--root <dir>', 'the project (default: the git top level, else this folder)')
    .addHelpText('after', `\nExamples:\n${examples.map((line) => `  $ ${line}`).join('\n')}`);
}

export function formatOption(formats: readonly string[] = ['text', 'json']): Option {
  return new Option('--format <format>', 'how to print the result')
    .choices(formats)
    .default('text');
}

export interface FindingsFlags {
  root?: string;
  format: string;
  strict?: boolean;
  verbose?: boolean;
  baseline: boolean;
  updateBaseline?: boolean;
}

/** The flags of every command that reports findings. */
export function withFindingsFlags(command: Command, moreFormats: readonly string[] = []): Command {
  return command
    .addOption(formatOption([...Object.keys(reporters), ...moreFormats]))
    .option('--strict', 'fail on warnings too')
    .option('--verbose', 'show info findings too')
    .option('--no-baseline', 'also report what the baseline hides')
    .option('--update-baseline', "record today's findings, so that only new ones fail");
}

export function withChangeFlags(command: Command): Command {
  const partial = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts('updateBaseline');
  return command
    .addOption(partial('--staged', 'judge the index, and report only what this commit breaks'))
    .addOption(partial('--since <rev>', 'report only what broke since this branch left <rev>'));
}

export function withEngineFlags(command: Command): Command {
  return withModelFlag(
    command.addOption(
      new Option('--engine <engine>', '"llm" sends text to a model (default: rules)').choices(
        ENGINES,
      ),
    ),
  );
}

export function withModelFlag(command: Command): Command {
  return command.option('--model <name>', 'the model to ask');
}

/** Parses the value of a flag that takes a count. */
export function wholeNumber(
  min: number,
  max = Number.POSITIVE_INFINITY,
): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new InvalidArgumentError(
      `Give a number from ${min} ${Number.isFinite(max) ? `to ${max}` : 'up'}.`,
    );
  };
}

export function withSiteFlags(command: Command): Command {
  return command
    .option('--site <url>', 'where the site is served; needed for the sitemap and marketplace.json')
    .option(
      '--base <path>',
      'the path that it is served under (default: the path of --site, or /)',
    );
}
