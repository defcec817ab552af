import { compareText, isRecord } from '../collections.ts';
import type { Document } from '../markdown/document.ts';
import { writeFile } from '../repo/edits.ts';
import { readStored, storedListText } from '../stored.ts';
import { fingerprint, type Identity } from './finding.ts';

export const BASELINE_FILE = '.skilldocs/baseline.json';
const FORMAT = 1;

export function parseBaseline(document: Document | undefined): Identity[] {
  if (!document) return [];
  return readStored(document, {
    version: FORMAT,
    read: ({ findings }) =>
      Array.isArray(findings) && findings.every(isIdentity) ? findings : undefined,
    remedy: 'Restore it from git, or delete it and run "skilldocs check --update-baseline".',
  });
}

/** One finding a line, sorted and without line numbers, so that the file merges and reviews well. */
export function writeBaseline(root: string, findings: readonly Identity[]): void {
  const entries = findings
    .toSorted((a, b) => compareText(a.file, b.file) || compareText(fingerprint(a), fingerprint(b)))
    .map(({ file, rule, reference }) => ({ file, rule, reference }));
  writeFile(root, BASELINE_FILE, storedListText(FORMAT, 'findings', entries));
}

function isIdentity(value: unknown): value is Identity {
  return isRecord(value) && typeof value.rule === 'string' && typeof value.file === 'string';
}
