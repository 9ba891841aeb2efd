import { formatMoney } from "../base/money.ts";
import { STRAY_CODES, chargesOf, familyOf, holdsMoney, keptCharge, matchingCharges } from "./charges.ts";
import { byId, replaced } from "./operations.ts";
import type { OperationRecord, PaymentRecord, ReviewCode } from "./records.ts";
import { withReview, withoutReviews } from "./reviews.ts";

/** Marks the keys of the voids and refunds that `strayMoney: "reverse"` sends. */
export const REVERSAL_KEY_PREFIX: string = "stotinka:reverse:";

function flagged(payment: PaymentRecord, code: ReviewCode, chargeId: string, now: number): PaymentRecord {
  const charge = byId(chargesOf(payment), chargeId);
  const money = formatMoney(charge.amount, charge.currency);
  const messages: Partial<Record<ReviewCode, string>> = {
    amount_mismatch: `The gateway approved ${money} where ${formatMoney(payment.amount, payment.currency)} was asked.`,
    paid_after_cancel: `${money} arrived after the payment was cancelled.`,
    paid_late: `${money} arrived after its deadline, or after the attempt had failed.`,
    paid_twice: `${money} arrived on top of another charge for the same reference.`,
  };
  const message = `${messages[code] ?? ""} Send it back, or account for it and close this review.`;
  return withReview(payment, { code, operationId: chargeId, message }, now);
}

/** The shop may have released the order by now. Any other reason why no order has the money says enough. */
export function flagLate(payment: PaymentRecord, chargeId: string, now: number): PaymentRecord {
  return byId(chargesOf(payment), chargeId).stray ? payment : flagged(payment, "paid_late", chargeId, now);
}

/** Opens the reviews that a new charge calls for, among all the payments of its reference. */
export function flagStrays(
  payments: readonly PaymentRecord[],
  paymentId: string,
  chargeId: string,
  now: number,
): PaymentRecord[] {
  let payment = byId(payments, paymentId);
  const charges = matchingCharges(payment);
  if (!charges.some(({ id }) => id === chargeId)) {
    return replaced(payments, flagged(payment, "amount_mismatch", chargeId, now));
  }

  if (payment.cancelledAt !== null) payment = flagged(payment, "paid_after_cancel", chargeId, now);
  if (charges.length > 1 || payments.some((other) => other.id !== paymentId && keptCharge(other) !== undefined)) {
    return replaced(payments, flagged(payment, "paid_twice", chargeId, now));
  }

  // Any other money of this reference is on no order, so that is the surplus. Blaming the new charge would reverse both.
  return payments.map((other) =>
    other.id === paymentId
      ? payment
      : matchingCharges(other)
          .filter((charge) => holdsMoney(charge) && !charge.returning)
          .reduce((result, { id }) => flagged(result, "paid_twice", id, now), other),
  );
}

function isAutomaticReversal({ key, state }: OperationRecord): boolean {
  return state === "succeeded" && key?.startsWith(REVERSAL_KEY_PREFIX) === true;
}

/** A person who sends stray money back has dealt with its reviews. After an automatic reversal nobody has looked yet. */
export function clearReturnedStrays(payment: PaymentRecord, now: number): PaymentRecord {
  const returned = chargesOf(payment).filter(
    (charge) => !holdsMoney(charge) && !familyOf(payment, charge.id).some(isAutomaticReversal),
  );
  return withoutReviews(
    payment,
    ({ code, operationId }) => STRAY_CODES.includes(code) && returned.some(({ id }) => id === operationId),
    { now, note: "The money was sent back." },
  );
}
