import { firstSentence } from '../../../core/prose/sentences.ts';
import { shorten } from '../../../core/wording.ts';
import { MAX_SUMMARY } from './outline-node.ts';

const MARKERS = /^\s*(\/\*+!?|\/\/[/!]?|\*(?!\/)|#+|--|;+|<!--)?\s*|\s*(\*+\/|-->)\s*$/g;
/** Words for a tool, not for a reader. */
const DIRECTIVE =
  /^(!|<reference |-\*-|go:|\+build|SPDX-|(eslint|prettier|biome|oxlint)-|(istanbul|c8|v8) ignore|(type|pylint|pragma|fmt|ruff|mypy):|noqa|nolint|#?(end)?region\b)/;

/** Of a line. No summary reaches further, and the patterns would crawl over padding or a long rule. */
const MOST_READ = 1000;

/** The first sentence of a comment or a docstring. Empty when it has none. */
export function summarizeComment(comment: string): string {
  const lines = comment
    .split('\n')
    .map((line) => line.slice(0, MOST_READ))
    .map((line) => line.replace(MARKERS, '').replace(/^[-=*~#─]{3,}\s*|\s*[-=*~#─]{3,}$/g, ''))
    .filter((line) => !DIRECTIVE.test(line) && !line.startsWith('@ts-'));
  const [paragraph = ''] = lines
    .join('\n')
    .trim()
    .split(/\n\n|(?:^|\n)(?:@\w|:\w+|<p>)/);
  return summarizeProse(
    paragraph
      .replace(/\{@\w+\s+#?([^}]*)\}/g, '$1')
      .replace(/<\/?(code|[bi]|em|tt|a( href=[^>]*)?)>/g, ''),
  );
}

export function summarizeProse(text: string): string {
  return shorten(firstSentence(text.trim().slice(0, MAX_SUMMARY * 4)), MAX_SUMMARY);
}

/** Without the bracket that opens its body. */
export function codeOnOneLine(code: string, limit: number): string {
  const line = code
    .slice(0, limit * 8)
    .replace(/([([])\s*\n\s*/g, '$1')
    .replace(/,?\s*\n\s*([)\]])/g, '$1')
    .trim();
  return shorten(line.replace(/\s*=?\s*[{[(:;,]?$/, '') || line, limit);
}
