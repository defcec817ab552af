import { oneLine } from '../prose/text.ts';

// Puts users' text into Markdown so that it stays text.

/** For a paragraph, a list item, a link's label or a table cell. */
export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*[\]<|~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[#>+=-]/gu, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2');
}

export function codeSpan(text: string): string {
  const line = text.replace(/[\r\n]+/g, ' ');
  const ticks = '`'.repeat(longestBacktickRun(line) + 1);
  const padding = line === '' || /^`|`$/.test(line) ? ' ' : '';
  return ticks + padding + line + padding + ticks;
}

export function codeBlock(code: string, language = ''): string {
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(code) + 1));
  return `${fence}${language}\n${code.replace(/\n$/, '')}\n${fence}`;
}

/** Cells are Markdown already; only their bare pipes are escaped. */
export function tableRow(cells: readonly string[]): string {
  const escaped = cells.map((cell) =>
    cell.replace(/\\.|\|/g, (hit) => (hit === '|' ? '\\|' : hit)),
  );
  return `| ${escaped.join(' | ')} |`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map(tableRow).join('\n');
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
