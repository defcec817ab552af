const SHELL =
  /^(sh|bash|zsh|fish|shell|console|shell-?session|terminal|powershell|ps1|pwsh|bat|cmd)$/;

export function isShellLanguage(language: string): boolean {
  return SHELL.test(language.toLowerCase());
}

/**
 * The line ranges that an author meant as one code block with others nested in it. Markdown ends
 * the outer block at the first inner fence, so the rest of a sample doc would read as the doc's own.
 */
export function nestedFences(text: string): [number, number][] {
  const ranges: [number, number][] = [];
  let [depth, deepest, first] = [0, 0, 0];
  text.split('\n').forEach((line, index) => {
    const fence = /^\s*```([^`]*)$/.exec(line);
    if (!fence) return;
    if (depth === 0) [first, deepest] = [index + 1, 0];
    depth += depth === 0 || fence[1]?.trim() ? 1 : -1;
    deepest = Math.max(deepest, depth);
    if (depth === 0 && deepest > 1) ranges.push([first, index + 1]);
  });
  return ranges;
}

/** In a transcript, only the lines at a prompt are commands; what they printed is blanked out. */
export function withoutOutput(code: string): string {
  if (!/^\s*\$ /.test(code)) return code;
  let continues = false;
  return code.replace(/[^\r\n]+/g, (line) => {
    const isCommand = continues || /^\s*\$ /.test(line);
    continues = isCommand && line.endsWith('\\');
    return isCommand ? line : ' '.repeat(line.length);
  });
}
