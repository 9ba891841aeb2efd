import { setImmediate } from "node:timers/promises";

/** Stands in for a timer of Node's. */
export class Alarm {
  readonly at: number;
  ring: (() => void) | undefined;

  constructor(at: number, ring: () => void) {
    this.at = at;
    this.ring = ring;
  }

  cancel(): void {
    this.ring = undefined;
  }

  unref(): this {
    return this;
  }
}

/** The moved clock. It jumps to the next alarm once nothing else can run, so waiting costs nothing. */
export class Timeline {
  readonly start: number;
  now: number;
  /** The latest first. */
  readonly #alarms: Alarm[] = [];
  #hold: Promise<unknown> | undefined;
  #failure: { readonly error: unknown } | undefined;

  constructor(start: number) {
    this.start = start;
    this.now = start;
  }

  get age(): number {
    return this.now - this.start;
  }

  after(ms: number, ring: () => void): Alarm {
    const alarm = new Alarm(this.now + Math.max(Math.ceil(ms), 0), ring);
    this.#alarms.splice(this.#alarms.findLastIndex(({ at }) => at > alarm.at) + 1, 0, alarm);
    return alarm;
  }

  sleep(ms: number): Promise<void> {
    return new Promise((resolve) => this.after(ms, resolve));
  }

  /** Starts something that nobody waits for. If it throws, the run ends with its error. */
  spawn(afterMs: number, act: () => Promise<unknown>): void {
    this.after(afterMs, () => void act().catch((error: unknown) => (this.#failure ??= { error })));
  }

  /** Stops the clock for work that needs real time, such as loading a module. It must not wait for an alarm. */
  hold<Result>(work: Promise<Result>): Promise<Result> {
    this.#hold = work;
    return work;
  }

  /** Rings every alarm, in order. */
  async run(): Promise<void> {
    for (let alarm = this.#alarms.pop(); alarm !== undefined; alarm = this.#alarms.pop()) {
      if (alarm.ring === undefined) continue;
      this.now = alarm.at;
      alarm.ring();
      await this.#hold;
      this.#hold = undefined;
      await setImmediate();
      if (this.#failure !== undefined) throw this.#failure.error;
    }
  }
}
