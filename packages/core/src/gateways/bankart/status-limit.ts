import { Allowance, perKey } from "../../base/allowance.ts";
import { StotinkaError } from "../../base/errors.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Session } from "./journal.ts";

/** Questions in any minute. */
const LIMITS = { user: 60, transaction: 5 } as const;
const LONGEST_PAUSE_MS = 10 * MINUTE;

// For the whole process: one API user serves several connectors, and a host may build an account for each call.
const users = perKey(() => ({ questions: new Allowance(LIMITS.user, MINUTE), pausedUntil: 0 }));
const transactions = perKey(() => new Allowance(LIMITS.transaction, MINUTE));

function keyOf({ connector }: Session): string {
  return `${connector.baseUrl} ${connector.username}`;
}

/** Counts one question about a transaction, or throws. Nothing waits here, so no queue can grow. */
export function takeTurn(session: Session, about: string): void {
  const { now } = session;
  const { questions, pausedUntil } = users(keyOf(session));
  const allowances = [questions, transactions(`${keyOf(session)} ${about}`)];
  const waitMs = Math.max(pausedUntil - now, ...allowances.map((each) => each.waitMs(now)));
  if (waitMs > 0) {
    throw new StotinkaError(
      "limit_reached",
      `Bankart answers ${LIMITS.user} status requests a minute, and ${LIMITS.transaction} about one transaction. ` +
        `Nothing was sent; ask again in ${Math.ceil(waitMs / SECOND)} s.`,
    );
  }
  for (const each of allowances) each.take(now);
}

/** Obeys the `Retry-After` of a 429, which other processes with the same API user can bring about. */
export function pauseFor(session: Session, ms: number): void {
  const user = users(keyOf(session));
  user.pausedUntil = Math.max(user.pausedUntil, session.now + Math.min(ms, LONGEST_PAUSE_MS));
}
