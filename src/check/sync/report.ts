import { groupBy } from '../../core/collections.ts';
import { codeSpan, escapeMarkdown, table } from '../../core/markdown/write.ts';
import { plural } from '../../core/wording.ts';
import type { ChangedFile } from './discovery/changes.ts';
import type { Item } from './doc-plan.ts';
import { RECORD_FILE } from './layout/docs.ts';
import { isBlocked, type SyncResult, type Update } from './result.ts';

const MODES = { sync: 'Full sync', 'check-only': 'Check only', 'dry-run': 'Dry run' };
const STATUSES = {
  success: 'Success',
  timeout: 'Timeout',
  connection_failed: 'Connection failed',
  query_failed: 'Query failed',
  unavailable: 'Unavailable',
};
const REVIEW_HEADINGS: Record<string, string> = {
  'sync-blocked': 'Docs that could not be synced',
  'sync-stale-mention': 'To rewrite by hand',
  'sync-review': 'To decide',
};

export const NO_DOCS =
  'This repo has no workflow docs or marker regions to keep in step. `skilldocs sync --init` writes a first one.';

/** The text of SYNC-REPORT.md. */
export function renderReport(result: SyncResult, runDate: string): string {
  const { mode, files, sections, diagrams, review, notices } = result;
  const lead = mode === 'sync' ? 'Found and mended:' : 'Found, and left for `skilldocs sync`:';
  const updates = (all: Update[]): string[] =>
    all.length ? [lead, list(all.map(updateItem))] : ['None.'];
  const blocks = [
    '# Documentation Sync Report',
    fields({ 'Run Date': runDate, 'Run Mode': MODES[mode], Result: verdictOf(result) }),
    ...(result.hasDocs ? [] : [NO_DOCS]),
    '## Files Changed',
    files.length ? list(files.map(fileItem)) : 'No changes detected.',
    '## Sections Updated',
    ...updates(sections),
    '## Diagrams Regenerated',
    ...updates(diagrams),
    '## Manual Review Needed',
    ...(review.length ? reviewBlocks(review) : ['None.']),
    ...(notices.length ? ['## Warnings', list(notices)] : []),
    '## Changelog Entry',
    ...changelogBlocks(result),
    '## Database Query Status',
    ...databaseBlocks(result),
    '## Summary',
    list([
      `Total files changed: ${files.filter(({ status }) => status !== 'unchanged').length}`,
      `Total sections updated: ${sections.length}`,
      `Total diagrams regenerated: ${diagrams.length}`,
      `Manual review items: ${review.length}`,
      `**Success:** ${successOf(result)}`,
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Whether the run leaves the docs true, as far as sync can make them so. */
export function succeeded({ mode, inSync, review }: SyncResult): boolean {
  return mode === 'check-only' ? inSync : !isBlocked(review);
}

function successOf(result: SyncResult): string {
  if (!succeeded(result)) return 'No';
  return result.review.length + result.notices.length > 0 ? 'Yes (with warnings)' : 'Yes';
}

function verdictOf(result: SyncResult): string {
  if (result.inSync) return 'In sync';
  return result.mode === 'sync' && succeeded(result) ? 'Updated' : 'Out of sync';
}

function fileItem({ path, status, from }: ChangedFile): string {
  return `${codeSpan(path)} (${status}${from ? ` from ${codeSpan(from)}` : ''})`;
}

function updateItem({ file, section, summary, reasons }: Update): string {
  const place = section ? `${codeSpan(file)} - ${escapeMarkdown(section)}` : codeSpan(file);
  return [`${place}: ${summary}`, ...reasons].join('\n  - ');
}

function reviewBlocks(review: readonly Item[]): string[] {
  const byRule = groupBy(review, ({ rule }): string => rule);
  return Object.entries(REVIEW_HEADINGS).flatMap(([rule, heading]) => {
    const items = (byRule.get(rule) ?? []).map(
      ({ file, line, message }) => `${codeSpan(line > 1 ? `${file}:${line}` : file)} - ${message}`,
    );
    return items.length ? [`### ${heading}`, list(items)] : [];
  });
}

function changelogBlocks({ changelog }: SyncResult): string[] {
  if (!changelog) return ['None.'];
  const { version, bump, changes, file } = changelog;
  const Description = `${plural(changes.length, 'change')} in ${codeSpan(file)}`;
  const about = fields({ Version: `${version} (${bump})`, Description, Status: '[DRAFT]' });
  return changes.length ? [about, list(changes)] : [about];
}

function databaseBlocks({ database }: SyncResult): string[] {
  const { status, components, phases, durationMs, problem, overrides } = database;
  const fallback = overrides
    ? `front matter, and the ${plural(overrides, 'override')} recorded in ${codeSpan(RECORD_FILE)}`
    : 'front matter only';
  const details =
    status === 'success'
      ? `The database overrides the files for ${plural(overrides, 'component')}.`
      : problem
        ? `The database ${escapeMarkdown(problem)}. Sync fell back to files: ${fallback}.`
        : `No database was given. Sync read files: ${fallback}.`;
  const rows = phases.map(({ number, name, status }) =>
    [number, name, status].map((cell) => escapeMarkdown(cell ?? '')),
  );
  return [
    fields({
      Status: STATUSES[status],
      Queried: durationMs === undefined ? 'No' : 'Yes',
      'Components Retrieved': components,
      'Phases Retrieved': phases.length,
      'Query Time': durationMs === undefined ? 'N/A' : `${durationMs} ms`,
      Details: details,
    }),
    ...(rows.length ? [table(['Phase', 'Name', 'Status'], rows)] : []),
  ];
}

function fields(values: Record<string, string | number>): string {
  return list(Object.entries(values).map(([name, value]) => `**${name}:** ${value}`));
}

function list(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}
