/** The words of a text. Hyphens join, so `dev-plan` is not found in `dev-plan-leader`. */
export function namesMentionedIn(text: string): Set<string> {
  return new Set(
    text.match(/\/?[\p{L}\p{N}_-]+/gu)?.flatMap((word) => [word, word.replace('/', '')]),
  );
}
