// Reads shell text without running it.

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
}

const TOKEN = /\\[\s\S]|\$\{([A-Za-z_]\w*)([^{}]*)\}|\$([A-Za-z_]\w*)|\$\(|[\s\S]/g;

/** In `text`, as in a here-document, quotes are plain characters outside a `$(…)`. */
function scan(source: string, kind: 'command' | 'text'): Scan {
  const references: Reference[] = [];
  const open: string[] = [];
  let outline = '';
  for (const match of source.matchAll(TOKEN)) {
    const { 0: token, 1: braced, 2: modifier = '', 3: plain, index: start } = match;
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
      if (token === ')') open.pop();
      else if (isComment || /^["'(]$/.test(token)) open.push(token);
    }
    const isPlain = !wasNested && open.length === 0 && token.length === 1;
    outline += isPlain ? token : '_'.repeat(token.length);
  }
  return { references, outline };
}

export function variablesIn(source: string, kind: 'command' | 'text' = 'command'): Reference[] {
  return scan(source, kind).references;
}

export function outlineOf(command: string): string {
  return scan(command, 'command').outline;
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

/** One shell word. Unlike shell-quote, it leaves URLs and lists as a person would write them. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
