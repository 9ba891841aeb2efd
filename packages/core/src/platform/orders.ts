import { formatMoney } from "../base/money.ts";
import { type Charge, STRAY_CODES, familyOf, holdsMoney } from "../model/charges.ts";
import { LATE_PART } from "../model/operations.ts";
import type { Operation, Payment } from "../model/payment.ts";
import type { ReviewCode } from "../model/records.ts";
import type { Payments } from "../payments.ts";

// What every platform's `onChange` has to decide about the money and the order.

const SURPLUS: readonly ReviewCode[] = ["paid_twice", "amount_mismatch"];

/** The charge that an order may take: the right amount, not a surplus, and not on its way back. */
export function chargeForOrder(payment: Payment): Charge | undefined {
  return payment.charges.find(
    (charge) =>
      charge.amount === payment.amount &&
      charge.currency === payment.currency &&
      holdsMoney(charge) &&
      !charge.returning &&
      !payment.reviews.some(({ code, operationId }) => operationId === charge.id && SURPLUS.includes(code)),
  );
}

/**
 * Closes the reviews that say that no order has this charge. That includes `paid_twice`, which lands on it when a rival
 * arrives while the order is being made. The order then refuses the rival.
 */
export async function markTaken(payments: Payments, payment: Payment, chargeId: string, note: string): Promise<void> {
  for (const { code, operationId } of payment.reviews) {
    if (operationId !== chargeId || !STRAY_CODES.includes(code)) continue;
    await payments.resolve(payment.id, { code, operation: chargeId, note, by: "stotinka" });
  }
}

/** Whether an order that awaits this payment should stop waiting. While a review is open, that is for a person to say. */
export function hasEndedUnpaid({ status, reviews }: Payment): boolean {
  return ["open", "expired", "cancelled", "refunded"].includes(status) && reviews.length === 0;
}

/**
 * A refund that is split over captures is one request to a platform, under its first part's id. Once a part has failed,
 * the request has failed for good, and the parts that succeed read as refunds that were made elsewhere.
 */
function joinParts(operations: readonly Operation[]): Operation[] {
  return operations.flatMap((first) => {
    const parts = operations.filter(({ key }) => key !== null && key === first.key);
    if (parts.length < 2) return first;
    if (parts[0] !== first) return [];
    const whole = { id: first.id, amount: parts.reduce((sum, part) => sum + part.amount, 0) };
    const pending = parts.find(({ state }) => state === "pending");
    const failed = parts.find(({ state, reason }) => state === "failed" || reason?.code === LATE_PART.code);
    if (pending !== undefined || failed === undefined) return { ...(pending ?? first), ...whole };
    const done = parts.filter(({ state }) => state === "succeeded");
    return [
      { ...failed, ...whole, state: "failed" },
      ...done.map((part) => ({ ...part, id: `${part.id}-part`, key: null, reported: true })),
    ];
  });
}

/** All that has followed from a charge, oldest first: captures, voids, refunds, chargebacks and their reversals. */
export function followUpsOf(payment: Payment, chargeId: string): Operation[] {
  return joinParts(familyOf(payment, chargeId).filter(({ id }) => id !== chargeId));
}

/** The follow-up that was asked for with a key. */
export function followUpByKey(payment: Payment, key: string): Operation | undefined {
  return joinParts(payment.operations).find((operation) => operation.key === key);
}

/** Why a cancelled order still has the shopper's money, unless that is on its way back or already before a person. */
export function owedAfterCancel(payment: Payment, chargeId: string): string | undefined {
  const charge = payment.charges.find(({ id }) => id === chargeId);
  const inHand = followUpsOf(payment, chargeId).some(
    ({ id, state }) => state === "pending" || payment.reviews.some(({ operationId }) => operationId === id),
  );
  if (charge === undefined || !holdsMoney(charge) || inHand) return undefined;
  const money = formatMoney(charge.held + charge.captured - charge.refunded - charge.chargedBack, charge.currency);
  return `The order is cancelled, but ${money} is still ${charge.held > 0 ? "held" : "charged"}. Give it back.`;
}

/** What to tell an admin about an operation that has not succeeded, on a platform that knows no pending result. */
export function describeUnsuccessful({
  kind,
  state,
  amount,
  currency,
  reason,
  approvalUrl,
}: Operation): string | undefined {
  const what = `The ${kind} of ${formatMoney(amount, currency)}`;
  if (state === "succeeded") return undefined;
  if (state === "failed") return `${what} failed: ${reason?.message ?? "no reason was given"}`;
  if (approvalUrl !== null)
    return `${what} waits for your approval at the bank, and is booked after it: ${approvalUrl}`;
  return `${what} was sent, and its outcome is not known yet. Do not send it again: it will be booked once it is.`;
}
