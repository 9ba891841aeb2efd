import { describeError } from "@stotinka/core/internal";
import type { Logger } from "@stotinka/core";

/** A piece of work claims its own row, so any number of processes may be given it. */
export type Piece = () => Promise<unknown>;

export interface Job {
  readonly name: string;
  readonly everyMs: number;
  /** Gives up to `limit` pieces. */
  readonly due: (limit: number) => Promise<Piece[]>;
}

/** A slow shop or gateway takes one of these places, and holds nobody else back. */
const PLACES = 16;

/** Runs the background jobs of one instance. What fails here is still due in the database. */
export class Worker {
  readonly #log: Logger;
  readonly #jobs: ReadonlyMap<Job, Set<Promise<unknown>>>;
  readonly #looks = new Set<Promise<unknown>>();
  #timers: NodeJS.Timeout[] = [];

  constructor(jobs: readonly Job[], log: Logger) {
    this.#jobs = new Map(jobs.map((job) => [job, new Set()]));
    this.#log = log;
  }

  start(): void {
    this.#timers = [...this.#jobs.keys()].map((job) =>
      setInterval(() => {
        this.wake(job.name);
      }, job.everyMs),
    );
  }

  /** Has a job look for work now, if the worker is running. */
  wake(name: string): void {
    const job = [...this.#jobs.keys()].find((each) => each.name === name);
    if (job !== undefined && this.#timers.length > 0) void this.#track(this.#looks, job, this.#look(job));
  }

  /** Runs each job in turn until it has little or nothing left. */
  async runOnce(): Promise<void> {
    for (const job of this.#jobs.keys()) while (await this.#look(job));
  }

  async stop(): Promise<void> {
    for (const timer of this.#timers.splice(0)) clearInterval(timer);
    await Promise.all(this.#looks);
  }

  /** Gives whether there may be more. */
  async #look(job: Job): Promise<boolean> {
    const running = this.#jobs.get(job) ?? new Set();
    const room = PLACES - running.size;
    if (room <= 0) return false;
    const pieces = await job.due(room);
    const done = await Promise.all(pieces.map((piece) => this.#track(running, job, piece())));
    // A job that is a single piece would fill a single place for ever.
    const hasMore = room > 1 && pieces.length === room && done.every(Boolean);
    if (hasMore) this.wake(job.name);
    return hasMore;
  }

  /** Gives whether the work succeeded. */
  #track(among: Set<Promise<unknown>>, job: Job, work: Promise<unknown>): Promise<boolean> {
    const tracked = work
      .then(
        () => true,
        (error: unknown) => {
          this.#log.error("Background work failed, and will be tried again.", {
            job: job.name,
            cause: describeError(error),
          });
          return false;
        },
      )
      .finally(() => among.delete(tracked));
    among.add(tracked);
    return tracked;
  }
}
