import { StotinkaError } from "../../base/errors.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Session } from "./journal.ts";

/** Questions in any minute. */
const LIMITS = { user: 60, transaction: 5 } as const;
const LONGEST_PAUSE_MS = 10 * MINUTE;
const SWEEP_ABOVE = 1000;

interface Usage {
  readonly asked: readonly { readonly at: number; readonly about: string }[];
  readonly pausedUntil: number;
}

// For the whole process: one API user serves several connectors, and a host may build an account for each call.
const usages = new Map<string, Usage>();

function keyOf({ connector }: Session): string {
  return `${connector.baseUrl} ${connector.username}`;
}

function recent(usage: Usage | undefined, now: number): Usage {
  const asked = usage?.asked.filter(({ at }) => Math.abs(now - at) < MINUTE) ?? [];
  return { asked, pausedUntil: usage?.pausedUntil ?? 0 };
}

function forgetIdleUsers(now: number): void {
  for (const [key, usage] of usages) {
    if (recent(usage, now).asked.length === 0 && usage.pausedUntil <= now) usages.delete(key);
  }
}

/** Counts one question about a transaction, or throws. Nothing waits here, so no queue can grow. */
export function takeTurn(session: Session, about: string): void {
  const { now } = session;
  const { asked, pausedUntil } = recent(usages.get(keyOf(session)), now);
  const same = asked.filter((each) => each.about === about);
  const full = asked.length >= LIMITS.user ? asked : same.length >= LIMITS.transaction ? same : [];
  const freeAt = Math.max(pausedUntil, full[0] === undefined ? 0 : full[0].at + MINUTE);
  if (freeAt > now) {
    throw new StotinkaError(
      "limit_reached",
      `Bankart answers ${LIMITS.user} status requests a minute, and ${LIMITS.transaction} about one transaction. ` +
        `Nothing was sent; ask again in ${Math.ceil((freeAt - now) / SECOND)} s.`,
    );
  }
  if (usages.size > SWEEP_ABOVE && !usages.has(keyOf(session))) forgetIdleUsers(now);
  usages.set(keyOf(session), { asked: [...asked, { at: now, about }], pausedUntil });
}

/** Obeys the `Retry-After` of a 429, which other processes with the same API user can bring about. */
export function pauseFor(session: Session, retryAfter: string | null): void {
  if (retryAfter === null || !/^\d+$/.test(retryAfter)) return;
  const pausedUntil = session.now + Math.min(Number(retryAfter) * SECOND, LONGEST_PAUSE_MS);
  usages.set(keyOf(session), { ...recent(usages.get(keyOf(session)), session.now), pausedUntil });
}
