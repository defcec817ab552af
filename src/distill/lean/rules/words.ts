/** Matches any of the phrases as whole words. They are patterns, set apart by commas. */
export function anyOf(phrases: string, flags = 'i'): RegExp {
  return new RegExp(`(?<![\\w-])(?:${alternatives(phrases)})(?![\\w-])`, flags);
}

/** Matches a text that is one of the phrases and nothing more. */
export function oneOf(phrases: string): RegExp {
  return new RegExp(`^(?:${alternatives(phrases)})$`, 'i');
}

function alternatives(phrases: string): string {
  return phrases.trim().split(/,\s+/).join('|').replaceAll("'", "['’]");
}
