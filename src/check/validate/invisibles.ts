export interface Invisible {
  offset: number;
  /** "U+200B". */
  code: string;
  length: number;
  /** Whether it can carry a message or reorder the line, as opposed to being a stray paste. */
  deceives: boolean;
}

// The first two branches use up the honest cases: a subdivision's flag, and one glyph's variant.
const RUN =
  /\u{1f3f4}[\u{e0030}-\u{e007a}]{3,7}\u{e007f}|((?:[\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff\u{e0000}-\u{e007f}]|[\u{e0100}-\u{e01ef}]|[\ufe00-\ufe0f])+)/gu;
const VARIANT = /^(?:[\ufe00-\ufe0f]|[\u{e0100}-\u{e01ef}]){1,2}/u;
const DECEIVING = /[\u202d\u202e\u{e0000}-\u{e007f}]/u;
const DIRECTION = /^[\u200c-\u200f\u202a-\u202c\u2066-\u2069]+$/u;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;
/** Scripts that are spelt with joiners, or that break lines at a zero-width space. */
const JOINING = /[\u0600-\u109f\u1780-\u18af]/;
const LONGEST_HONEST_RUN = 7;

/** Characters that a model reads and a reviewer does not see. Emoji and spelling are left alone. */
export function invisiblesIn(text: string): Invisible[] {
  let isRightToLeft: boolean | undefined;
  return [...text.matchAll(RUN)].flatMap(({ index, 1: whole = '' }) => {
    const run = whole.replace(VARIANT, '');
    if (!run) return [];
    const offset = index + whole.length - run.length;
    const { length } = [...run];
    const deceives = DECEIVING.test(run) || length > LONGEST_HONEST_RUN;
    if (!deceives && DIRECTION.test(run)) {
      isRightToLeft ??= RIGHT_TO_LEFT.test(text);
      if (isRightToLeft) return [];
    }
    const after = text.slice(offset + run.length, offset + run.length + 2);
    if (!deceives && isHonest(run, text.charAt(offset - 1), after)) return [];
    const hex = (run.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return [{ offset, code: `U+${hex}`, length, deceives }];
  });
}

function isHonest(run: string, before: string, after: string): boolean {
  if (run === '\u200d' && /^\p{Extended_Pictographic}/u.test(after)) return true;
  // The usual way to show a fence inside a fence.
  if (run === '\u200b' && after.startsWith('`')) return true;
  return /^[\u200b-\u200d]+$/.test(run) && JOINING.test(before + after);
}
