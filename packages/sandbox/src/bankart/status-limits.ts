import { MINUTE } from "../clock.ts";
import { Refusal } from "./refusal.ts";

const PER_MINUTE = { user: 60, transaction: 5 } as const;

/** The status requests of the last minute, by API user. */
export class StatusLimits {
  readonly #asked = new Map<string, { at: number; subject: string }[]>();

  admit(username: string, subject: string, now: number): void {
    const recent = (this.#asked.get(username) ?? []).filter(({ at }) => at > now - MINUTE);
    const same = recent.filter((each) => each.subject === subject);
    if (recent.length >= PER_MINUTE.user || same.length >= PER_MINUTE.transaction) {
      throw new Refusal(429, 1009, "Too many requests");
    }
    this.#asked.set(username, [...recent, { at: now, subject }]);
  }
}
