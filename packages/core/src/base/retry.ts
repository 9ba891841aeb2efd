import { SECOND } from "./time.ts";

/** Only a call that does no harm when it is repeated may have these. */
export interface RetryRules {
  /** "reads" changes nothing. "idempotent" changes something, and the far side removes duplicates. */
  readonly safety: "reads" | "idempotent";
  readonly tries: number;
  /** Each try gets twice the time of the one before, up to this. */
  readonly maxTimeoutMs: number;
  /** For all tries, and the pauses between them. */
  readonly totalMs: number;
}

export interface Try {
  /** From 1. */
  readonly number: number;
  /** Undefined if no answer came. */
  readonly reply: { readonly status: number; readonly headers: Headers } | undefined;
  /** Since the first try began. */
  readonly elapsedMs: number;
}

const FIRST_PAUSE_MS = 100;
const MAX_PAUSE_MS = 2 * SECOND;
/** With less time than this, a try could act and would hardly be answered. */
const LEAST_TRY_MS = 250;

export function timeoutOfTry(firstMs: number, number: number, maxMs: number): number {
  return Math.min(firstMs * 2 ** (number - 1), maxMs);
}

/** The wait that a reply asks for, in seconds or until a date. */
export function retryAfterMs(headers: Headers): number | undefined {
  const text = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+$/.test(text)) return Number(text) * SECOND;
  const date = text.endsWith("GMT") ? Date.parse(text) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(date - Date.now(), 0);
}

function mayPass(status: number, { safety }: RetryRules): boolean {
  // A 500 may have left a change half made, which a repeat would not mend.
  if (status === 500) return safety === "reads";
  // The service, or what stands in front of it, is busy. Any other status would only come again.
  return [429, 502, 503, 504].includes(status);
}

/** The one decision on retries: how long to wait before the next try, or undefined if there is to be none. */
export function pauseAfter({ number, reply, elapsedMs }: Try, rules: RetryRules): number | undefined {
  if (number >= rules.tries) return undefined;
  if (reply !== undefined && !mayPass(reply.status, rules)) return undefined;
  // Random, so that the callers of a service that is coming back do not all return at once.
  const backOff = Math.random() * Math.min(FIRST_PAUSE_MS * 2 ** (number - 1), MAX_PAUSE_MS);
  const pause = (reply && retryAfterMs(reply.headers)) ?? backOff;
  // Coming back sooner than was asked would be refused again, so a wait that does not fit ends the call.
  return elapsedMs + pause + LEAST_TRY_MS <= rules.totalMs ? pause : undefined;
}
