import { chargesOf, holdsMoney, isAttempt } from "../model/charges.ts";
import { attemptInDoubt } from "../model/handoffs.ts";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import { type PaymentStatus, hasAttemptsLeft, payerOf, statusOf } from "../model/status.ts";
import type { Situation } from "./texts.ts";

const SETTLED: Partial<Record<PaymentStatus, Situation>> = {
  paid: "paid",
  authorized: "paid",
  refunded: "returned",
  voided: "returned",
  processing: "processing",
  registered: "cardSaved",
};

/** What to tell a shopper who is looking at a payment, and at one attempt of it. */
export function situationOf(
  payment: PaymentRecord,
  payments: readonly PaymentRecord[],
  attempt: OperationRecord | undefined,
  now: number,
): Situation {
  const status = statusOf(payment, now);
  const settled = SETTLED[status];
  // A shopper who sent another amount must not be asked for the whole again.
  if (status === "processing" && chargesOf(payment).some((charge) => charge.stray && holdsMoney(charge)))
    return "review";
  if (settled !== undefined) return settled;
  if (payerOf(payments, now) !== undefined) return "paidElsewhere";
  if (chargesOf(payment).some(holdsMoney)) return "review";
  if (attemptInDoubt(payments) !== undefined) return "waiting";
  if (payment.operations.some(({ stage }) => stage === "processing")) return "cancelledUnderWay";
  const isUntouched = attempt?.state === "pending" && attempt.stage === null;
  if (isUntouched && attempt.instructions === null) return "waiting";
  if (status === "cancelled" || status === "expired") return status;
  if (!hasAttemptsLeft(payment)) return "exhausted";
  return attempt === undefined || isUntouched || attempt.state === "succeeded" ? "unpaid" : "declined";
}

/** Whether the shopper has done what they came for, and goes on to the shop. */
export function isDone(situation: Situation): boolean {
  return situation === "paid" || situation === "cardSaved";
}

export function lastAttempt(payment: PaymentRecord): OperationRecord | undefined {
  return payment.operations.findLast(isAttempt);
}
