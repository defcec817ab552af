import { type Finding, fails, type Report } from '../../../core/findings/finding.ts';
import { printable } from '../../../core/findings/reporters/text.ts';
import { maskSecrets } from '../../../core/secrets.ts';
import { plural } from '../../../core/wording.ts';
import type { Inspection } from '../inspection.ts';
import type { Check, Checklist } from './checklist.ts';
import { checklistsOf } from './checklists.ts';

const MARKS = { error: 'FAIL', warning: 'WARN', info: 'NOTE' } as const;

/** Among more checklists than this, a component with nothing to say is only counted. */
const FEW = 3;

/** A release checklist for each addon and component. */
export function passFailReport(
  run: { inspection: Inspection; report: Report; setupManifests: string[] },
  strict = false,
): string {
  const { inspection, report, setupManifests } = run;
  const all = checklistsOf(inspection, report.findings, setupManifests);
  const isFew = all.length <= FEW;
  const shown = all.filter((each) => isFew || each.isAddon || findingsIn(each).length > 0);
  const { errors, warnings, baselined } = report.summary;
  const verdict = fails(report, strict) ? 'FAIL' : 'PASS';
  const overall = `Overall: ${verdict} — ${all.length} checked, ${plural(errors, 'blocking issue')}, ${plural(warnings, 'warning')}`;
  const closing = [
    ...(report.notices ?? []).map((notice) => `Note: ${notice}`),
    ...(baselined ? [`Note: the baseline hides ${plural(baselined, 'finding')}.`] : []),
    ...(all.length === 1 ? [] : [overall]),
  ];
  return [...shown.map((each) => checklistLines(each, strict)), closing]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map((line) => maskSecrets(printable(line))).join('\n')}\n`)
    .join(`\n${'-'.repeat(72)}\n\n`);
}

function findingsIn({ sections }: Checklist): Finding[] {
  return [...sections.values()].flat().flatMap(({ findings }) => findings);
}

function checklistLines(checklist: Checklist, strict: boolean): string[] {
  const { title, path, isAddon, sections } = checklist;
  const findings = findingsIn(checklist);
  const blocks = ({ severity }: Finding): boolean =>
    severity === 'error' || (strict && severity === 'warning');
  const blocking = findings.filter(blocks);
  const warnings = findings.filter((finding) => finding.severity === 'warning' && !blocks(finding));
  const placeOf = ({ file, line }: Finding): string =>
    `${isAddon && file.startsWith(path) ? file.slice(path.length) : file}:${line}`;
  const numbered = (items: Finding[], say: (item: Finding) => string, prefix = ''): string[] =>
    items.map((item, index) => `  ${prefix}${index + 1}. ${placeOf(item)}  ${say(item)}`);
  const lists = {
    'Blocking issues': numbered(blocking, ({ message }) => message),
    'Required actions': numbered(blocking, ({ hint = '' }) => hint),
    Warnings: numbered(warnings, ({ message, hint }) => `${message} ${hint}`, 'W'),
  };
  const result = blocking.length
    ? `FAIL — ${plural(blocking.length, 'blocking issue')}`
    : `PASS — ${isAddon ? 'addon is release-ready' : warnings.length ? 'no blocking issues' : 'all checks passed'}`;
  return [
    title,
    `Path: ${path}`,
    ...[...sections].flatMap(([heading, checks]) => [
      '',
      `${heading}:`,
      ...checks.flatMap((check) => checkLines(check, isAddon ? placeOf : undefined)),
    ]),
    '',
    `Result: ${result}${warnings.length ? `, ${plural(warnings.length, 'warning')}` : ''}`,
    ...Object.entries(lists).flatMap(([heading, lines]) =>
      lines.length ? ['', `${heading}:`, ...lines] : [],
    ),
  ];
}

function checkLines(
  { passed, label, findings }: Check,
  placeOf?: (finding: Finding) => string,
): string[] {
  if (findings.length === 0) return [`  PASS  ${passed}`];
  return findings.map((finding) => {
    const lead = label ?? placeOf?.(finding);
    return `  ${MARKS[finding.severity]}  ${lead ? `${lead}: ` : ''}${finding.message}`;
  });
}
