import { StotinkaError } from "../base/errors.ts";
import { DAY, MINUTE } from "../base/time.ts";

/** Clocks change, and days begin, only on a quarter of an hour. */
const STEP_MS = 15 * MINUTE;

/** The days of one time zone. A day is text such as "2027-01-15". */
export class Calendar {
  readonly #format: Intl.DateTimeFormat;
  /** Rows come in order of time, so the last answer spares most calls to `Intl`. */
  #last: { readonly step: number; readonly offset: number } | undefined;

  constructor(timeZone: string) {
    try {
      this.#format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    } catch {
      throw new StotinkaError("invalid_input", "timeZone must be a name such as Europe/Sofia.");
    }
  }

  /** The time that UTC would have if its clocks showed what this zone's do. */
  wallTime(time: number): number {
    const step = Math.floor(time / STEP_MS);
    if (this.#last?.step !== step) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d+):(\d+)/.exec(this.#format.format(time)) ?? [];
      this.#last = { step, offset: (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * MINUTE };
    }
    return time + this.#last.offset;
  }

  /** Such as "2027-01-15 14:30:00". */
  clock(time: number): string {
    return new Date(this.wallTime(time)).toISOString().slice(0, 19).replace("T", " ");
  }

  dayOf(time: number): string {
    return this.clock(time).slice(0, 10);
  }

  /** Searched for, because some zones skip or repeat midnight. */
  startOf(day: string): number {
    const midnight = Date.parse(day);
    let [before, within] = [(midnight - DAY) / STEP_MS, (midnight + DAY) / STEP_MS];
    while (within - before > 1) {
      const middle = Math.floor((before + within) / 2);
      if (this.wallTime(middle * STEP_MS) < midnight) before = middle;
      else within = middle;
    }
    return within * STEP_MS;
  }
}
