import type { Report } from '../core/findings/finding.ts';
import { plural } from '../core/wording.ts';

/** From this many errors on, mending them all before adopting the check is a project of its own. */
const MANY_ERRORS = 20;

/** The next command to run, after `scan` or `check`. */
export function nextSteps(
  command: string,
  { findings, summary }: Report,
  flags: { staged?: boolean; since?: string },
): string[] {
  const fixable = findings.filter(({ fix }) => fix).length;
  const isChange = flags.staged || flags.since !== undefined;
  const steps = [];
  if (fixable > 0) {
    const then = flags.staged ? ', then stage the docs' : ' (--dry-run shows the diff first)';
    steps.push(`Run "skilldocs fix" to repair ${plural(fixable, 'finding')}${then}.`);
  }
  if (summary.errors - fixable >= MANY_ERRORS && !isChange) {
    steps.push(
      `Run "skilldocs ${command} --update-baseline" to accept the rest, and fail only on new ones.`,
    );
  } else if (summary.errors > fixable) {
    steps.push(
      `Mend ${fixable ? 'the rest' : 'the errors'} by hand, then run "skilldocs ${command}${flags.staged ? ' --staged' : ''}" again.`,
    );
  }
  return steps;
}
