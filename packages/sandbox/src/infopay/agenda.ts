import type { SandboxClock } from "../clock.ts";

interface Appointment {
  at: number;
  act: (at: number) => void;
}

/** What happens later by the sandbox's clock. That clock jumps, so there are no timers: every reader catches up first. */
export class Agenda {
  readonly #clock: SandboxClock;
  #waiting: Appointment[] = [];

  constructor(clock: SandboxClock) {
    this.#clock = clock;
  }

  now(): number {
    return this.#clock.now().getTime();
  }

  /** Gives a function that calls it off. */
  schedule(at: number, act: (at: number) => void): () => void {
    const appointment = { at, act };
    this.#waiting.splice(this.#waiting.findLastIndex((other) => other.at <= at) + 1, 0, appointment);
    return (): void => {
      this.#waiting = this.#waiting.filter((other) => other !== appointment);
    };
  }

  catchUp(): void {
    const now = this.now();
    for (let next = this.#waiting[0]; next !== undefined && next.at <= now; next = this.#waiting[0]) {
      this.#waiting.shift();
      next.act(next.at);
    }
  }
}
