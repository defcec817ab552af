import { groupBy, unique } from '../../collections.ts';
import { plural } from '../../wording.ts';
import type { Finding, Severity } from '../finding.ts';
import { type Colors, paintOf, printable, since } from './text-style.ts';

/** Fewer findings than this read better in full, each with its line of the doc. */
const SMALLEST_GROUP = 4;

type Group = [Finding, ...Finding[]];

/** Takes out the findings that share a cause with several others. The largest cause comes first. */
export function splitByCause(findings: readonly Finding[]): { causes: Group[]; rest: Finding[] } {
  const causes = groupsOf(findings, causeOf)
    .filter((group) => group.length >= SMALLEST_GROUP)
    .sort((a, b) => b.length - a.length);
  const grouped = new Set(causes.flat());
  return { causes, rest: findings.filter((finding) => !grouped.has(finding)) };
}

/** The cause once, then each thing that it broke, then the places that name that thing. */
export function describeCause(findings: Group, colors: Colors): string {
  const { evidence } = findings[0];
  const files = plural(unique(findings.map(({ file }) => file)).length, 'file');
  const title = `${countsOf(findings)} in ${files} ${evidence ? since(evidence) : 'with one cause'}`;
  const lines = groupsOf(findings, ({ rule, severity }) => `${severity} ${rule}`).flatMap((alike) =>
    groupsOf(alike, hintOf).flatMap((sameHint) => {
      const hint = hintOf(sameHint[0]);
      return [
        ...groupsOf(sameHint, ({ message }) => message).flatMap((same) => faultLines(same, colors)),
        ...(hint ? [`  ${colors.dim('hint')} ${printable(hint)}`] : []),
      ];
    }),
  );
  return [colors.bold(title), ...lines].join('\n');
}

/** A commit or, without one, the same fault of the same reference. Anything else stands alone. */
function causeOf(finding: Finding): unknown {
  const { evidence, fix, rule, reference, message } = finding;
  if (evidence) return evidence.commit;
  return fix || (reference && message.includes(reference)) ? `${rule} ${message}` : finding;
}

/** A place repeats neither a reference nor a fix that the message above it gives. */
function faultLines(findings: Group, colors: Colors): string[] {
  const { severity, message, rule } = findings[0];
  const words = new Set(message.split(' ').map(bare));
  const isSaid = (text: string): boolean => words.has(bare(text));
  const placeLine = ({ file, line, column, reference, fix }: Finding): string =>
    [
      `    ${printable(file)}:${line}:${column}`,
      reference && !isSaid(reference) && colors.dim(printable(reference)),
      fix &&
        (isSaid(fix.replacement)
          ? colors.green('fixable')
          : `${colors.green('fix')} ${printable(fix.replacement)}`),
    ]
      .filter(Boolean)
      .join('  ');
  return [
    `  ${paintOf(severity, colors)(severity)}  ${printable(message)}  ${colors.dim(rule)}`,
    ...findings.map(placeLine),
  ];
}

/** Without a sentence's punctuation, or a folder's closing slash. */
function bare(word: string): string {
  return word.replace(/^"|["/.,:]{1,3}$/g, '');
}

function countsOf(findings: readonly Finding[]): string {
  const severities: Severity[] = ['error', 'warning', 'info'];
  return severities
    .flatMap((severity) => {
      const { length } = findings.filter((finding) => finding.severity === severity);
      return length ? plural(length, severity === 'info' ? 'note' : severity) : [];
    })
    .join(', ');
}

function hintOf({ fix, hint }: Finding): string | undefined {
  return fix ? undefined : hint;
}

function groupsOf(findings: readonly Finding[], keyOf: (finding: Finding) => unknown): Group[] {
  return [...groupBy(findings, keyOf).values()] as Group[];
}
