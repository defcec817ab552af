// Reads shell text without running it.
import { matchesOf } from '../matches.ts';

export interface Word {
  text: string;
  offset: number;
}

export interface Reference {
  name: string;
  start: number;
  end: number;
  /** What follows the name inside braces, such as `:-default`. */
  modifier: string;
  /** Whether the shell would split its value at spaces. */
  isBare: boolean;
}

interface Scan {
  references: Reference[];
  /** The text with all that is quoted or nested blanked to `_`, so that a regex sees whole words. */
  outline: string;
  comment: number | undefined;
}

const TOKEN =
  /\\[\s\S]|\$\{([A-Za-z_]\w*)([^{}]*)\}|\$([A-Za-z_]\w*)|\$\(|([^\\$"'()#\n]+|[\s\S])/g;

/** In `text`, as in a here-document, quotes are plain characters outside a `$(…)`. */
function scan(source: string, kind: 'command' | 'text'): Scan {
  const references: Reference[] = [];
  const open: string[] = [];
  let outline = '';
  let comment: number | undefined;
  for (const match of matchesOf(source, TOKEN)) {
    const { 0: token, 1: braced, 2: modifier = '', 3: plain, 4: literal, index: start } = match;
    const inside = open.at(-1) ?? (kind === 'text' ? 'text' : '(');
    const name = braced ?? plain;
    const wasNested = open.length > 0;
    if (inside === "'" || inside === '#') {
      if (token.endsWith(inside === '#' ? '\n' : "'")) open.pop();
    } else if (name) {
      references.push({ name, start, end: start + token.length, modifier, isBare: inside === '(' });
    } else if (token === '$(') open.push('(');
    else if (inside === '"') {
      if (token === '"') open.pop();
    } else if (inside === '(') {
      const isComment = token === '#' && /\s/.test(source[start - 1] ?? ' ');
      if (isComment && !wasNested) comment ??= start;
      if (token === ')') open.pop();
      else if (isComment || /^["'(]$/.test(token)) open.push(token);
    }
    const isPlain = !wasNested && open.length === 0 && literal !== undefined;
    outline += isPlain ? token : '_'.repeat(token.length);
  }
  return { references, outline, comment };
}

export function variablesIn(source: string, kind: 'command' | 'text' = 'command'): Reference[] {
  return scan(source, kind).references;
}

export function outlineOf(command: string): string {
  return scan(command, 'command').outline;
}

export function commentStart(line: string): number | undefined {
  return scan(line, 'command').comment;
}

/** The matches of a global pattern that sees nothing of what is quoted or nested, each as written. */
export function unquotedMatches(command: string, pattern: RegExp): Word[] {
  return matchesOf(outlineOf(command), pattern).map(({ 0: { length }, index }) => ({
    text: command.slice(index, index + length),
    offset: index,
  }));
}

export function replaceReferences(
  source: string,
  kind: 'command' | 'text',
  replace: (reference: Reference, written: string) => string,
): string {
  return variablesIn(source, kind).reduceRight(
    (text, each) =>
      text.slice(0, each.start) +
      replace(each, text.slice(each.start, each.end)) +
      text.slice(each.end),
    source,
  );
}

/** Whether filling in plain `$NAME`s would not do. */
export function needsShell(text: string): boolean {
  return /\$\(|`|\$\{(?!\w+\})/.test(text);
}
