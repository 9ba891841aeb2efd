const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** How long the demo lives, and what must be undone at its end. */
export class Lifetime {
  readonly #controller = new AbortController();
  readonly #cleanUps: (() => Promise<unknown>)[] = [];
  #failure: unknown;

  readonly signal = this.#controller.signal;
  readonly ended = new Promise<void>((resolve) => {
    this.signal.addEventListener("abort", () => {
      resolve();
    });
  });

  constructor() {
    // The handlers stay, so that an impatient second Ctrl-C cannot cut the clean-up short.
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        this.#controller.abort();
      });
    }
    // Nor can a terminal that has been closed.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  }

  /** What ended the demo, unless the user did. */
  get failure(): unknown {
    return this.#failure;
  }

  /** Ends the demo. What breaks once it is ending is only a consequence. */
  fail(error: unknown): void {
    if (this.signal.aborted) return;
    this.#failure = error;
    this.#controller.abort();
  }

  defer(cleanUp: () => Promise<unknown>): void {
    this.#cleanUps.push(cleanUp);
  }

  /** Undoes everything, newest first, even if a part fails. */
  async cleanUp(): Promise<void> {
    for (const cleanUp of this.#cleanUps.toReversed()) {
      await cleanUp().catch((error: unknown) => (this.#failure ??= error));
    }
  }
}
