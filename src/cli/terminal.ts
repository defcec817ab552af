import picocolors from 'picocolors';
import { printable } from '../core/findings/reporters/text.ts';
import { withOlderKeys } from './older-spellings.ts';

export const EXIT = { clean: 0, findings: 1, failed: 2 } as const;

/** A result, on stdout. */
export function print(text: string): void {
  process.stdout.write(text === '' || text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: object): void {
  print(JSON.stringify(withOlderKeys(value), null, 2));
}

export function printLines(lines: readonly string[]): void {
  print(lines.map(printable).join('\n'));
}

export function printResult(
  format: string | undefined,
  result: object,
  lines: readonly string[],
): void {
  if (format === 'json') printJson(result);
  else printLines(lines);
}

/** A file's or a model's text: as it is through a pipe, and unable to command a terminal. */
export function printContent(text: string): void {
  print(process.stdout.isTTY ? text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable) : text);
}

/** Progress or a remark, on stderr. */
export function note(text: string): void {
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

export function warn(notices: readonly string[]): void {
  for (const notice of notices) note(`warning: ${notice}`);
}

export function usesColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY === true && TERM !== 'dumb';
}

/** Through a pipe a diff stays byte for byte, so that `git apply` takes it. */
export function colorDiff(diff: string): string {
  if (!process.stdout.isTTY) return diff;
  const { green, red, cyan, bold } = picocolors.createColors(usesColor());
  const paint = (line: string): string =>
    /^(\+\+\+|---) /.test(line)
      ? bold(line)
      : ({ '+': green, '-': red, '@': cyan }[line.charAt(0)] ?? String)(line);
  return diff.split(/\r?\n/).map(printable).map(paint).join('\n');
}

export function canPrompt(): boolean {
  return process.stdin.isTTY === true && process.stderr.isTTY === true;
}
