/** A failure that the user can mend. The CLI prints it without a stack and exits 2. */
export class SkilldocsError extends Error {
  override readonly name = 'SkilldocsError';
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).trim();
}
