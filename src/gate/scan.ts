import type { Scan } from '../check/drift/context.ts';
import { Scanner } from '../check/drift/engine.ts';
import { gradeOf, lags } from '../check/drift/history/freshness.ts';
import { DRIFT_RULES } from '../check/drift/rules/index.ts';
import type { DocFreshness } from '../core/findings/reporters/reporter.ts';
import { type ChangeOptions, changeOf } from '../core/repo/change.ts';
import { openRepo, type RootOptions } from '../core/repo/repo.ts';
import { type CheckRun, conclude, type RunOptions } from './conclude.ts';

export interface ScanOptions extends RootOptions, ChangeOptions, RunOptions {
  /** Docs or folders to report on. Default: all. */
  paths?: readonly string[];
}

export async function scan(options: ScanOptions = {}): Promise<CheckRun> {
  const repo = await openRepo({ root: options.root });
  const paths = repo.resolvePaths(options.paths ?? []);
  const change = await changeOf(repo, options);
  const scanner = await Scanner.open(repo, paths, change);
  const snapshot = change?.after ?? (await repo.working());
  const outcome = await scanner.scan(snapshot);
  const freshness = outcome.scan && freshnessOf(outcome.scan);
  return conclude({ repo, snapshot, rules: DRIFT_RULES, paths, freshness }, [outcome], options);
}

function freshnessOf(scan: Scan): DocFreshness[] {
  return lags(scan).map(({ doc, changed, sources: [source] }) => ({
    doc: doc.path,
    source: source.path,
    docChanged: changed.date,
    sourceChanged: source.changed.date,
    grade: gradeOf(source.days),
  }));
}
