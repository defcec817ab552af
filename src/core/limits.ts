// Each limit stands far above real use, and is listed in docs/limits.md.

export const MAX_NESTING = 100;
export const TOO_DEEP = `nested more than ${MAX_NESTING} levels deep`;

/** Also true of a value that holds itself. Either would overflow the stack of a later reader. */
export function isTooDeep(value: unknown, room = MAX_NESTING): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return room === 0 || Object.values(value).some((each) => isTooDeep(each, room - 1));
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}
