import { unique } from '../core/collections.ts';
import { BASELINE_FILE } from '../core/findings/baseline.ts';
import { fails } from '../core/findings/finding.ts';
import { type ReportFormat, reporters } from '../core/findings/reporters/index.ts';
import { plural } from '../core/wording.ts';
import type { CheckRun } from '../gate/conclude.ts';
import type { FindingsFlags } from './options.ts';
import { EXIT, note, print, usesColor } from './terminal.ts';

/** Prints a run in the format asked for, and sets the exit code. */
export async function printFindings(
  { repo, snapshot, report, rules, freshness }: CheckRun,
  flags: Pick<FindingsFlags, 'format' | 'strict' | 'updateBaseline'>,
  advice: readonly string[] = [],
): Promise<void> {
  const files = flags.format === 'text' ? unique(report.findings.map(({ file }) => file)) : [];
  const documents = await snapshot.documentsByPath(files);
  const reporter = await reporters[flags.format as ReportFormat]();
  print(
    reporter({
      report,
      rules,
      freshness,
      advice,
      prefix: repo.prefix,
      color: usesColor(),
      sourceLine: ({ file, line }) => documents.get(file)?.line(line),
    }),
  );
  if (flags.updateBaseline) {
    const { baselined } = report.summary;
    note(
      baselined
        ? `Recorded ${plural(baselined, 'finding')} in ${BASELINE_FILE}. Commit it: later runs fail only on new ones.`
        : `There are no findings to record in ${BASELINE_FILE}.`,
    );
  }
  process.exitCode = fails(report, flags.strict) ? EXIT.findings : EXIT.clean;
}
