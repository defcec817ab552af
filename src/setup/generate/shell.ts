import { readFileSync } from 'node:fs';
import { ownFile } from '../../core/own-package.ts';

const SOURCE = '. ./';

/**
 * The text of a file in `shell/`, with each `@NAME@` filled from `words`. A script must stand alone,
 * so a file that it sources is put in its place. Directives to shellcheck are left out.
 */
export function shellFrom(file: string, words: Record<string, string> = {}): string {
  return readFileSync(ownFile(`src/setup/generate/shell/${file}`), 'utf8')
    .replaceAll('\r\n', '\n')
    .trimEnd()
    .split('\n')
    .filter((line) => !line.trimStart().startsWith('# shellcheck '))
    .map((line) => (line.startsWith(SOURCE) ? shellFrom(line.slice(SOURCE.length)) : line))
    .join('\n')
    .replace(/@([A-Z]+)@/g, (whole, name: string) => words[name] ?? whole);
}
