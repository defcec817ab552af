const HAN_NUMBER = '[一二三四五六七八九十百零\\d]+';
const NUMBERINGS: [RegExp, (label: string) => number][] = [
  [new RegExp(`^(第${HAN_NUMBER}[章篇部]分?|[一二三四五六七八九十]+、)\\s*`), () => 1],
  [new RegExp(`^(第${HAN_NUMBER}节|[（(][一二三四五六七八九十]+[）)])\\s*`), () => 2],
  [/^(?:chapter|part|appendix|phase) (\d+|[A-Z]|[IVX]+)\b[.:]?\s*[-–—]?\s*/i, () => 1],
  [/^(?:step|example|task) \d+(\.\d+)*[.:]?\s*[-–—]?\s*|^\d+[a-z][.:)]\s+/i, () => 2],
  [
    /^(?:section )?([1-9]\d?(\.\d+)*|[A-Z](\.\d+)+)\.?\s+/i,
    (label) => 1 + (label.match(/\.\d/g)?.length ?? 0),
  ],
];

/** How deep a heading's own number puts it, from 1, and the heading without that number. */
export function numberingOf(title: string): { depth: number; rest: string } | undefined {
  for (const [pattern, depthOf] of NUMBERINGS) {
    const [label] = pattern.exec(title) ?? [];
    if (label === undefined) continue;
    return { depth: depthOf(label), rest: title.slice(label.length) || title };
  }
  return undefined;
}

export function withoutNumber(title: string): string {
  return numberingOf(title)?.rest ?? title;
}

/** Whether a line of plain text is short and bare enough to be a heading. */
export function mayBeHeading(text: string): boolean {
  const rest = withoutNumber(text);
  if (/\p{Script=Han}/u.test(rest)) return rest.length <= 30 && !/[。，；：！,;:]/.test(rest);
  return (
    rest.length <= 70 &&
    rest.split(' ').length <= 10 &&
    /^\p{Lu}/u.test(rest) &&
    !/[.,:;!({]$|[|=`→"]|\. |: \p{Ll}/u.test(rest) &&
    !/\b(the|an?|of|to|and|or|from|with|is)$/.test(rest)
  );
}

/** With no empty line to set it off, only a number or its capitals mark a heading. */
export function isMarkedAsHeading(text: string): boolean {
  if (!mayBeHeading(text)) return false;
  if (numberingOf(text)) return !/^\d+[.)] /.test(text);
  if (/^\p{Script=Han}{2,12}$/u.test(text)) return true;
  const words = text.split(' ').filter((word) => /^\p{L}{4}/u.test(word));
  return (
    !text.includes(':') &&
    words.length > 0 &&
    words.every((word) => /^\p{Lu}/u.test(word) || word === 'with')
  );
}
