import type picocolors from 'picocolors';
import { shorten } from '../../wording.ts';
import type { Evidence, Severity } from '../finding.ts';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function paintOf(severity: Severity, colors: Colors): Colors['red'] {
  return { error: colors.red, warning: colors.yellow, info: colors.cyan }[severity];
}

export function since({ commit, date, subject }: Evidence): string {
  return `since ${commit.slice(0, 7)} (${date}) ${printable(shorten(subject, 72))}`;
}

/** A doc must not be able to send escape codes to the terminal. */
export function printable(text: string): string {
  return text.replace(/\s/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}
