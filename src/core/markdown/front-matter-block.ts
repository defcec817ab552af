export interface FrontMatterBlock {
  /** Where the opening `---` stands. Above 0 when blank lines come first. */
  start: number;
  /** Where the body begins. */
  end: number;
  contentStart: number;
  contentEnd: number;
  /** What follows the opening dashes, as in `---js`. Only YAML is ever read. */
  language: string;
  closed: boolean;
}

const OPENING = /^(\s*)---[ \t]*([a-z]*)[ \t]*(?:\r\n?|\n)/i;
const FIRST_KEY = /^\s*(?:#[^\n\r]*[\r\n]\s*)*["']?[\p{L}_$][\p{L}\p{N}_$.-]*["']?[ \t]*:/u;

/** Finds the front matter without parsing it. */
export function findFrontMatter(text: string): FrontMatterBlock | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const start = opening[1]?.length ?? 0;
  const language = (opening[2] ?? '').toLowerCase();
  const contentStart = opening[0].length;
  const closing = /(?<=[\r\n])(?:---|\.\.\.)[ \t]*(?:\r\n?|\n|$)/g;
  closing.lastIndex = contentStart;
  const close = closing.exec(text);
  const content = text.slice(contentStart, close?.index);
  const firstKey = FIRST_KEY.exec(content.slice(0, 4000));

  if (close) {
    // Two horizontal rules with a section between them are not front matter.
    const isSection = /^(?:[ \t]*[\r\n]|#)/.test(content) && /^[ \t]*[^\s#]/m.test(content);
    if (!firstKey && language === '' && isSection) return undefined;
    const end = close.index + close[0].length;
    return { start, end, contentStart, contentEnd: close.index, language, closed: true };
  }
  if (!firstKey) return undefined;
  // Never closed: the fields most likely run to the first blank line or heading.
  const stops = /(?<=\n|\r(?!\n))(?:[ \t]*[\r\n]|#)/g;
  stops.lastIndex = contentStart + firstKey[0].length;
  const end = stops.exec(text)?.index ?? text.length;
  return { start, end, contentStart, contentEnd: end, language, closed: false };
}
