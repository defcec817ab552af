import { nameOf } from '../../core/paths.ts';

export const REPORT_FILE = 'SYNC-REPORT.md';

export function isReport(path: string): boolean {
  return nameOf(path) === REPORT_FILE;
}
