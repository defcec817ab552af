import { lazyRequire } from '../lazy-require.ts';

// Only this folder knows the parser.

export const satteri = lazyRequire<typeof import('satteri')>('satteri');
export const FEATURES = { gfm: true, frontmatter: false };

const MAX_MARKERS = 1000;
const ENDLESS_MARKERS = new RegExp(
  String.raw`^((?:[ \t]*(?:>|[-*+][ \t]|\d{1,9}[.)][ \t])){${MAX_MARKERS}}[ \t]*)[>*+\d-]`,
  'gm',
);

/** The parser's time grows with the square of the quotes and lists that one line opens. */
export function parserInput(text: string): string {
  for (let start = 0; start + MAX_MARKERS < text.length; ) {
    const lineEnd = text.lastIndexOf('\n', start + MAX_MARKERS);
    if (lineEnd < start) return text.replace(ENDLESS_MARKERS, '$1x');
    start = lineEnd + 1;
  }
  return text;
}
