import { compareText, isRecord } from '../collections.ts';
import { SkilldocsError } from '../errors.ts';
import { parseJson } from '../json.ts';
import type { Document } from '../markdown/document.ts';
import { writeFile } from '../repo/edits.ts';
import { fingerprint, type Identity } from './finding.ts';

export const BASELINE_FILE = '.skilldocs/baseline.json';
const FORMAT = 1;

export function parseBaseline(document: Document | undefined): Identity[] {
  if (!document) return [];
  const { value, error } = parseJson(document.text);
  if (isRecord(value) && typeof value.version === 'number' && value.version > FORMAT) {
    throw new SkilldocsError(
      `${BASELINE_FILE} has format version ${value.version}; this skilldocs reads ${FORMAT}.`,
      'Upgrade skilldocs.',
    );
  }
  const findings = !error && isRecord(value) ? value.findings : undefined;
  if (Array.isArray(findings) && findings.every(isIdentity)) return findings;
  throw new SkilldocsError(
    `${BASELINE_FILE}:${document.positionAt(error?.offset ?? 0).line}: ${error?.problem ?? 'not a list of findings'}.`,
    'Restore it from git, or delete it and run "skilldocs check --update-baseline".',
  );
}

/** One finding a line, sorted and without line numbers, so that the file merges and reviews well. */
export function writeBaseline(root: string, findings: readonly Identity[]): void {
  const lines = findings
    .toSorted((a, b) => compareText(a.file, b.file) || compareText(fingerprint(a), fingerprint(b)))
    .map(({ file, rule, reference }) => `\n    ${JSON.stringify({ file, rule, reference })}`);
  const text = `{\n  "version": ${FORMAT},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
  writeFile(root, BASELINE_FILE, text);
}

function isIdentity(value: unknown): value is Identity {
  return isRecord(value) && typeof value.rule === 'string' && typeof value.file === 'string';
}
