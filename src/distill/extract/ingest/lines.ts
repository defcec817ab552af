/** A line of cleaned text that remembers where in the source it came from, for evidence. */
export interface Line {
  text: string;
  at: number;
  /** The last source line, where several were joined. */
  to?: number;
}

export function numberedLines(text: string): Line[] {
  return text.split('\n').map((line, index) => ({ text: line, at: index + 1 }));
}

export function textOfLines(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join('\n');
}

export function isBlank({ text }: Line): boolean {
  return text.trim() === '';
}

/** Text that has been through a scraper often keeps no empty line at all. */
export function isDense(lines: readonly Line[]): boolean {
  return lines.length > 8 && lines.filter(isBlank).length <= lines.length * 0.02 + 1;
}

export const LIST_ITEM = /^(\s*)([-*+•◦▪●]|\d{1,2}[.)])(?:\s+|$)/;
