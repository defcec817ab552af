/** With each run of white space as one space, and none at the ends. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The runs of letters and digits, in any script. */
export function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** For a list that is written with white space between its words. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(oneLine(list).split(' '));
}

/** For reading the prose alone: code spans are filled with "_". It keeps every offset. */
export function maskCode(text: string): string {
  return text.replace(/(?<!\\)(`+).+?\1/g, (span) => `\`${'_'.repeat(span.length - 2)}\``);
}
