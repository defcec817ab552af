/** Work that goes on elsewhere while its caller carries on, up to a limit that bounds memory. */
export class Backlog<Result> {
  readonly #results: Promise<Result>[] = [];
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Waits only while the backlog is full. A failure is thrown by a later call. */
  async push(result: Promise<Result>): Promise<void> {
    result.catch(() => {});
    this.#results.push(result);
    await this.#results.at(-1 - this.#limit);
  }

  /** In the order that they were pushed. */
  all(): Promise<Result[]> {
    return Promise.all(this.#results);
  }
}
