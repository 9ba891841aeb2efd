import { isAttempt, keptCharge, matchingCharges } from "./charges.ts";
import type { PaymentRecord } from "./records.ts";

/** "registered" ends a payment of 0 that has stored a card. The list may grow. */
export type PaymentStatus =
  "refunded" | "paid" | "voided" | "authorized" | "cancelled" | "processing" | "expired" | "open" | "registered";

/** Keeps one link from being used to try out stolen cards, or to use up a terminal's numbers. */
const MAX_ATTEMPTS: number = 20;

export function statusOf(payment: PaymentRecord, now: number): PaymentStatus {
  const charges = matchingCharges(payment);
  const captured = charges.filter((charge) => charge.captured > 0);
  if (captured.length > 0) return captured.every((charge) => charge.refunded >= charge.captured) ? "refunded" : "paid";
  if (charges.length > 0) return charges.every((charge) => charge.held === 0) ? "voided" : "authorized";
  if (payment.operations.some(({ kind, state }) => kind === "register" && state === "succeeded")) return "registered";
  if (payment.cancelledAt !== null) return "cancelled";
  if (payment.operations.some(({ state, stage }) => state === "pending" && stage === "processing")) return "processing";
  return now >= payment.expiresAt ? "expired" : "open";
}

export function hasAttemptsLeft(payment: PaymentRecord): boolean {
  return payment.operations.filter(isAttempt).length < MAX_ATTEMPTS;
}

/** The payment that has paid a reference, or is about to. */
export function payerOf(payments: readonly PaymentRecord[], now: number): PaymentRecord | undefined {
  return payments.find((payment) => keptCharge(payment) !== undefined || statusOf(payment, now) === "processing");
}

/** `payments` are all those of the payment's reference. */
export function takesAttempts(payment: PaymentRecord, payments: readonly PaymentRecord[], now: number): boolean {
  return statusOf(payment, now) === "open" && hasAttemptsLeft(payment) && payerOf(payments, now) === undefined;
}

/** Stops new attempts. It means nothing to a payment that is paid or already cancelled. */
export function cancelled(payment: PaymentRecord, now: number): PaymentRecord {
  return ["open", "expired", "processing"].includes(statusOf(payment, now))
    ? { ...payment, cancelledAt: now }
    : payment;
}
