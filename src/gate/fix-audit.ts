import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { isGuide } from '../check/drift/docs/roles.ts';
import { groupBy } from '../core/collections.ts';
import { SkilldocsError } from '../core/errors.ts';
import type { Finding } from '../core/findings/finding.ts';
import { fullMessage } from '../core/findings/reporters/reporter.ts';
import { codeSpan, escapeMarkdown, table } from '../core/markdown/write.ts';
import { writeFile } from '../core/repo/edits.ts';
import { plural } from '../core/wording.ts';
import type { FixRun } from './fix.ts';

/** An audit quotes dead references on purpose. */
const IGNORE_COMMENT = '<!-- skilldocs-ignore-file -->';
const CROSS_REFERENCES = new Set([
  'broken-link',
  'broken-anchor',
  'broken-symlink',
  'stale-citation',
  'count-mismatch',
]);
const SEVERITIES = ['critical', 'high', 'medium', 'low'] as const;
const PLANS = {
  'Auto-fixable': {
    minutes: 0,
    action: 'History shows the replacement, and "skilldocs fix" writes it.',
  },
  'Template-fixable': {
    minutes: 3,
    action: 'History shows what was removed: reword or drop the passage.',
  },
  'Human-required': {
    minutes: 10,
    action: 'The intent is unclear, or both sides changed: a person must decide.',
  },
};

interface Item {
  id: string;
  finding: Finding;
  severity: (typeof SEVERITIES)[number];
  plan: keyof typeof PLANS;
}

/** `file` is as the user typed it. Only an earlier audit is overwritten. */
export function writeAudit(file: string, run: FixRun): void {
  if (existsSync(file) && !/^$|^.*\s+# Documentation Sync Audit/.test(readFileSync(file, 'utf8'))) {
    throw new SkilldocsError(
      `${file} is not an earlier audit, so it was left alone.`,
      'Give --report another file.',
    );
  }
  const folder = dirname(resolve(file));
  mkdirSync(folder, { recursive: true });
  writeFile(folder, basename(file), auditReport(run));
}

function auditReport({ result, found, snapshot }: FixRun): string {
  const items = found.map((finding, index): Item => {
    const rank = (finding.severity === 'error' ? 0 : 2) + (isGuide(finding.file, snapshot) ? 0 : 1);
    return {
      id: `DOC-DRIFT-${String(index + 1).padStart(3, '0')}`,
      finding,
      severity: SEVERITIES[rank] ?? 'low',
      plan: planFor(finding, result.conflicts),
    };
  });
  const minutes = items.reduce((sum, { plan }) => sum + PLANS[plan].minutes, 0);
  const bySeverity = SEVERITIES.map(
    (each) => `${items.filter(({ severity }) => severity === each).length} ${each}`,
  );
  const isCross = ({ finding }: Item): boolean => CROSS_REFERENCES.has(finding.rule);
  const { before, after, direction, dryRun, applied, rewrites, tasks } = result;
  const sections = [
    IGNORE_COMMENT,
    '# Documentation Sync Audit',
    '## Executive summary',
    [
      `- Date: ${new Date().toISOString().slice(0, 10)}; direction: ${direction}`,
      `- Drift items: ${items.length} (${bySeverity.join(', ')})`,
      `- ${dryRun ? 'Would be repaired' : 'Repaired'}: ${applied.length}${rewrites.length ? `, and ${plural(rewrites.length, 'passage')} rewritten by a model` : ''}`,
      `- Errors: ${before.errors} before, ${after.errors} after; warnings: ${before.warnings} before, ${after.warnings} after`,
      `- Estimated effort for the rest: ${plural(minutes, 'minute')}, at ${PLANS['Template-fixable'].minutes} for a rewording and ${PLANS['Human-required'].minutes} for a decision`,
    ].join('\n'),
    '## Findings by domain',
    ...byRule(items.filter((item) => !isCross(item))),
    '## Cross-reference issues',
    ...byRule(items.filter(isCross)),
    '## Sync plan',
    ...Object.entries(PLANS).flatMap(([name, { action }]) => {
      const ids = items.filter(({ plan }) => plan === name).map(({ id }) => id);
      return [`### ${name} (${ids.length})`, action, ids.join(', ') || 'None.'];
    }),
    ...(tasks.length ? ['## Tasks for the code'] : []),
    tasks
      .map(
        ({ task, promisedIn }) => `- [ ] ${escapeMarkdown(`${task} (${promisedIn.join(', ')})`)}`,
      )
      .join('\n'),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function planFor(finding: Finding, conflicts: readonly Finding[]): Item['plan'] {
  if (conflicts.includes(finding) || finding.rule === 'stale-doc') return 'Human-required';
  if (finding.fix) return 'Auto-fixable';
  return finding.evidence ? 'Template-fixable' : 'Human-required';
}

function byRule(items: readonly Item[]): string[] {
  if (items.length === 0) return ['None.'];
  return [...groupBy(items, ({ finding }) => finding.rule)].flatMap(([rule, group]) => [
    `### ${rule}`,
    table(
      ['Id', 'Severity', 'Doc', 'Reference', 'Issue', 'Plan'],
      group.map(({ id, severity, plan, finding }) => [
        id,
        severity,
        escapeMarkdown(`${finding.file}:${finding.line}`),
        codeSpan(finding.reference ?? ''),
        escapeMarkdown(fullMessage(finding)),
        plan,
      ]),
    ),
  ]);
}
