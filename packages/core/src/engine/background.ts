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
    const logged = work.catch((error: unknown) => {
      this.#logger.error("Payment work failed, and will be tried again.", { cause: describeError(error) });
    });
    await atMost(this.track(logged), patienceMs);
  }

  /** Makes `finish` wait for work whose result, or failure, is the caller's. */
  track<Result>(work: Promise<Result>): Promise<Result> {
    const tracked = work.finally(() => this.#running.delete(tracked));
    this.#running.add(tracked);
    return tracked;
  }

  /** Also waits for the work that running work starts. */
  finish(patienceMs: number): Promise<void> {
    const idle = async (): Promise<void> => {
      while (this.#running.size > 0) await Promise.allSettled(this.#running);
    };
    return atMost(idle(), patienceMs);
  }
}

async function atMost(work: Promise<unknown>, ms: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, ms)))]);
  clearTimeout(timer);
}
