const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}ー]+/gu;

export function hasUnspacedText(text: string): boolean {
  return text.search(UNSPACED) >= 0;
}

/**
 * Chinese and Japanese have no spaces, and a dictionary cuts a phrase differently in a query and in
 * a sentence. Overlapping pairs of characters, made the same way on both sides, always match.
 */
export function splitUnspacedText(text: string): string {
  return text.replace(UNSPACED, (run) => {
    const chars = [...run];
    const pairs = chars.slice(1).map((char, index) => chars[index] + char);
    return ` ${pairs.join(' ') || run} `;
  });
}
