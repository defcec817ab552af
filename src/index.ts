// The public API. Each function takes the options of the command with its name, returns the data
// that `--format json` prints, and neither prints nor exits. Work is imported when it is asked for.

import type { CheckOptions } from './check/check.ts';
import type { FixOptions, FixResult } from './check/drift/fix/fix.ts';
import type { ScanOptions } from './check/drift/scan.ts';
import type { Report } from './core/findings/finding.ts';
import type { BuildOptions, BuildResult } from './site/standalone/build.ts';

export type { Config } from './core/config/schema.ts';
export { SkilldocsError } from './core/errors.ts';
export type { Evidence, Finding, Severity, Summary } from './core/findings/finding.ts';
export type { BuildOptions, BuildResult, CheckOptions, FixOptions, FixResult, Report, ScanOptions };

/** Builds the site. It changes the working directory while Astro runs, so run one at a time. */
export async function build(options?: BuildOptions): Promise<BuildResult> {
  return (await import('./site/standalone/build.ts')).build(options);
}

/** Finds where the docs have drifted from the repo. */
export async function scan(options?: ScanOptions): Promise<Report> {
  return (await (await import('./check/drift/scan.ts')).scan(options)).report;
}

/** Repairs the drift whose replacement history shows. */
export async function fix(options?: FixOptions): Promise<FixResult> {
  return (await (await import('./check/drift/fix/fix.ts')).fix(options)).result;
}

/** Runs every check that applies to the repo, and writes nothing. */
export async function check(options?: CheckOptions): Promise<Report> {
  return (await (await import('./check/check.ts')).check(options)).report;
}
