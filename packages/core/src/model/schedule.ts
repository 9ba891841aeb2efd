import { HOUR, MINUTE, SECOND } from "../base/time.ts";
import type { Capabilities } from "./gateway.ts";

/** Room for a late job, and for a second question, before the gateway forgets. */
const LAST_CALL_MS = 30 * MINUTE;

/** Later than a gateway's timeout, so that a question does not overtake the request that it is about. */
export function firstAskAt(sentAt: number): number {
  return sentAt + 40 * SECOND;
}

/** The gap is a quarter of the operation's age. The last time given is the end of the gateway's memory. */
export function nextAskAt(sentAt: number, now: number, limits: Pick<Capabilities, "askForMs" | "askGapMs">): number {
  const gap = Math.max(limits.askGapMs, Math.min(Math.ceil((now - sentAt) / 4), 6 * HOUR), 10 * SECOND);
  const end = sentAt + limits.askForMs;
  const lastCall = [end - LAST_CALL_MS, end - LAST_CALL_MS / 6].find((time) => time >= now + limits.askGapMs);
  return Math.min(now + gap, lastCall ?? end);
}

/** After a question about a settled operation got no answer: twice the last gap, and an hour at most. */
export function askAgainAt(askedAt: number | null, now: number): number {
  return now + Math.min(Math.max(2 * (now - (askedAt ?? now)), MINUTE), HOUR);
}

/** The pause before the shop is told again, after so many failures in a row. */
export function retryPauseMs(failures: number): number {
  return Math.min(5 * SECOND * 2 ** (failures - 1), HOUR);
}
