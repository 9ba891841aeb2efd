import { MINUTE } from "../base/time.ts";
import { isAttempt, keptCharge } from "./charges.ts";
import type { Handoff } from "./gateway.ts";
import type { OperationRecord, PaymentRecord } from "./records.ts";

/** An attempt that has no handoff after this long never gets one: its process has died. */
const OPENING_MS = 2 * MINUTE;

/** The latest attempt that the shopper has yet to act on. */
function untouched({ operations }: PaymentRecord): OperationRecord | undefined {
  // Money that came on top of an attempt is a later operation, and leaves the attempt as it was.
  const last = operations.findLast((each) => isAttempt(each) && (each.state === "pending" || !each.booked));
  return last?.state === "pending" && last.stage === null ? last : undefined;
}

/** The attempt whose link or instructions a reload is given again. */
export function liveAttempt(payment: PaymentRecord, now: number): OperationRecord | undefined {
  const attempt = untouched(payment);
  return now < (attempt?.link?.liveUntil ?? attempt?.instructions?.deadline ?? 0) ? attempt : undefined;
}

export function liveHandoff(payment: PaymentRecord, now: number): Handoff | undefined {
  const { link, instructions } = liveAttempt(payment, now) ?? {};
  if (link != null) return { type: "link", ...link };
  return instructions == null ? undefined : { type: "instructions", instructions };
}

/** The attempt that a gateway is opening just now. */
export function openingAttempt(payment: PaymentRecord, now: number): OperationRecord | undefined {
  const attempt = untouched(payment);
  const isOpening = attempt?.link === null && attempt.instructions === null && now < attempt.createdAt + OPENING_MS;
  return isOpening ? attempt : undefined;
}

/** An attempt on a card that we already had, which may have moved money. `payments` are all those of a reference. */
export function attemptInDoubt(payments: readonly PaymentRecord[]): OperationRecord | undefined {
  return payments
    .flatMap(({ operations }) => operations)
    .find(({ state, stage, choice }) => state === "pending" && stage !== "declined" && choice?.direct === true);
}

/** Whether a pending attempt should be ended at its gateway, so that nobody can still pay through it. */
export function isUnwanted(payment: PaymentRecord, attempt: OperationRecord, now: number): boolean {
  if (!attempt.withdrawable || attempt.state !== "pending") return false;
  if (payment.cancelledAt !== null || keptCharge(payment) !== undefined) return true;
  if (attempt.stage === "processing") return false;
  const overtaken = payment.operations.findLast(isAttempt)?.id !== attempt.id;
  return overtaken || now >= Math.max(payment.expiresAt, attempt.link?.liveUntil ?? 0);
}
