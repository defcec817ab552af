/** Matches any of the phrases as whole words. They are patterns, set apart by commas. */
export function anyOf(phrases: string, flags = 'i'): RegExp {
  return new RegExp(`(?<![\\w-])(?:${alternatives(phrases)})(?![\\w-])`, flags);
}

/** Matches a text that opens with one of the phrases. "Next.js" does not open with "next". */
export function startsWithAnyOf(phrases: string): RegExp {
  return new RegExp(`^(?:${alternatives(phrases)})(?![\\w-]|\\.\\w)`, 'i');
}

/** Matches a text that is one of the phrases and nothing more. */
export function oneOf(phrases: string): RegExp {
  return new RegExp(`^(?:${alternatives(phrases)})$`, 'i');
}

function alternatives(phrases: string): string {
  return phrases.trim().split(/,\s+/).join('|').replaceAll("'", "['’]");
}

/** A pattern that matches the text itself, with or without the `u` flag. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
