import { describeError } from "../base/errors.ts";
import type { Logger } from "../base/logger.ts";

/** Work that must finish even when nobody waits for it any longer. What fails here is still due in the ledger. */
export class Background {
  readonly #running = new Set<Promise<unknown>>();
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Resolves when the work ends or `patienceMs` has passed. A failure is logged, never thrown. */
  async run(work: Promise<unknown>, patienceMs: number): Promise<void> {
    const tracked = work
      .catch((error: unknown) => {
        this.#logger.error("Payment work failed, and will be tried again.", { cause: describeError(error) });
      })
      .finally(() => this.#running.delete(tracked));
    this.#running.add(tracked);
    await atMost(tracked, patienceMs);
  }

  finish(patienceMs: number): Promise<void> {
    return atMost(Promise.all(this.#running), patienceMs);
  }
}

async function atMost(work: Promise<unknown>, ms: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, ms)))]);
  clearTimeout(timer);
}
