import { codeSpan, escapeMarkdown, table } from '../../markdown/write.ts';
import { plural } from '../../wording.ts';
import type { Finding } from '../finding.ts';
import { type DocFreshness, type Freshness, fullMessage, type Reporter } from './reporter.ts';

const GRADES: Record<Freshness, string> = {
  Fresh: 'Changed after every file that it names',
  Current: 'A file that it names changed up to 7 days later',
  Stale: 'A file that it names changed 7 to 30 days later',
  'Very Stale': 'A file that it names changed over 30 days later',
};

export const markdownReporter: Reporter = ({ report, freshness }) => {
  const { findings, summary } = report;
  const errors = findings.filter((finding) => finding.severity === 'error');
  const others = findings.filter(
    ({ severity, rule }) => severity !== 'error' && !(freshness && rule === 'stale-doc'),
  );
  const stale = (freshness ?? []).filter(({ grade }) => grade.endsWith('Stale'));
  const sections = [
    '# Documentation Drift Report',
    `Generated: ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    ...(report.notices ?? []).map((notice) => `> ${escapeMarkdown(notice)}`),
    '## Critical Drift (broken references)',
    findingsTable(errors),
    ...(freshness ? freshnessSections(freshness, stale) : []),
    '## Warnings',
    findingsTable(others),
    '## Summary',
    [
      `- ${plural(errors.length, 'critical drift')}`,
      ...(freshness ? [`- ${plural(stale.length, 'stale reference')}`] : []),
      `- ${plural(others.length, 'warning')}`,
      `- ${plural(summary.docs, 'doc')} scanned, ${plural(summary.references, 'reference')} checked`,
    ].join('\n'),
  ];
  return `${sections.join('\n\n')}\n`;
};

export function findingsTable(findings: readonly Finding[]): string {
  if (findings.length === 0) return 'None.';
  return table(
    ['Doc', 'Reference', 'Issue'],
    findings.map((finding) => [
      escapeMarkdown(`${finding.file}:${finding.line}`),
      finding.reference ? codeSpan(finding.reference) : '',
      `${escapeMarkdown(fullMessage(finding))} (${finding.rule})`,
    ]),
  );
}

function freshnessSections(all: readonly DocFreshness[], stale: DocFreshness[]): string[] {
  const header = ['Doc', 'Source File', 'Doc Last Updated', 'Source Last Updated', 'Freshness'];
  const rows = stale.map(({ doc, source, docChanged, sourceChanged, grade }) => [
    escapeMarkdown(doc),
    codeSpan(source),
    docChanged,
    sourceChanged,
    grade,
  ]);
  const totals = Object.entries(GRADES).map(([grade, meaning]) => [
    grade,
    meaning,
    String(all.filter((doc) => doc.grade === grade).length),
  ]);
  return [
    '## Stale References (code changed, doc not updated)',
    rows.length ? table(header, rows) : 'None.',
    table(['Freshness', 'Meaning', 'Docs'], totals),
  ];
}
