import { isDeepStrictEqual } from "node:util";
import { DAY } from "../../clock.ts";
import type { Rejection, Session, ShopifyPaymentSession } from "../sessions.ts";

const MAX_PENDING = 3 * DAY;

export interface UserError {
  field: string[] | null;
  message: string;
  code?: string;
}

export interface Arguments {
  id: string;
  authorizationExpiresAt?: Date | null;
}

/** What a mutation does to a session. A repeat changes nothing. */
export type Outcome<Kind extends Session> = { changes: Partial<Kind> } | { error: UserError };

export function resolve(session: Session, { authorizationExpiresAt }: Arguments): Outcome<Session> {
  if (session.state === "resolved") return { changes: {} };
  if (session.state === "rejected") return invalidState(session);
  if (session.type !== "payment" || session.kind === "sale") return { changes: { state: "resolved" } };
  if (authorizationExpiresAt) return { changes: { state: "resolved", authorizationExpiresAt } };
  return { error: { field: ["authorizationExpiresAt"], message: "An authorization needs authorizationExpiresAt." } };
}

export function reject(session: Session, reason: Rejection): Outcome<Session> {
  const rejection = { ...reason };
  if (session.state === "resolved") return invalidState(session);
  if (session.state !== "rejected") return { changes: { state: "rejected", rejection } };
  const repeated = session.type === "payment" || isDeepStrictEqual(session.rejection, rejection);
  return repeated ? { changes: {} } : invalidState(session);
}

export function pend(session: Session, reason: string, expiresAt: Date, now: Date): Outcome<ShopifyPaymentSession> {
  if (session.state === "pending") return { changes: {} };
  if (session.state !== "open") return invalidState(session, "PENDING_INVALID_STATE");
  const field = ["pendingExpiresAt"];
  const wait = expiresAt.getTime() - now.getTime();
  if (wait <= 0) return { error: { field, code: "EXPIRED_PENDING_EXPIRES_AT", message: "The time has passed." } };
  if (wait > MAX_PENDING) {
    return { error: { field, code: "OUT_OF_RANGE_PENDING_EXPIRES_AT", message: "The time is over three days away." } };
  }
  return { changes: { state: "pending", pending: { reason, expiresAt } } };
}

function invalidState(
  { type, state }: Session,
  code: string = `${type.toUpperCase()}_SESSION_INVALID_STATE`,
): { error: UserError } {
  return { error: { field: ["id"], code, message: `The ${type} session is ${state} already.` } };
}
