import { newId } from "../base/ids.ts";
import { formatMoney } from "../base/money.ts";
import { attemptOf, familyOf, sumSucceeded } from "./charges.ts";
import type { Reported } from "./gateway.ts";
import { byId, newOperation } from "./operations.ts";
import type { OperationRecord, PaymentRecord } from "./records.ts";
import { type Concern, withReview, withoutReviews } from "./reviews.ts";

/**
 * The operation that stands for a report, still pending: our own void if this is its echo, else a new one. Nothing if
 * the ledger has it already.
 */
export function operationFor(payment: PaymentRecord, report: Reported, now: number): OperationRecord | undefined {
  const { kind, gatewayReference, amount, currency } = report;
  const parent =
    payment.operations.find(({ id }) => id === report.parentId) ??
    payment.operations.find((each) => each.gatewayReference === report.parentId) ??
    byId(payment.operations, report.parentId);
  const parentId = parent.id;
  const alike = familyOf(payment, attemptOf(payment, parentId).id).filter((each) => each.kind === kind);
  if (alike.some((each) => each.reported && each.gatewayReference === gatewayReference)) return undefined;
  const own = alike.find((each) => each.gatewayReference === gatewayReference);
  if (own !== undefined) return own.state === "succeeded" ? undefined : own;
  if (kind === "void") {
    // There is only so much to release, so a report of it that fits a void of ours is that void.
    if (sumSucceeded(alike, "void") >= parent.amount) return undefined;
    const echoed = alike.find((each) => each.state === "pending" && each.amount === amount);
    if (echoed !== undefined) return echoed;
  }
  const draft = { id: newId("op"), kind, amount, currency, number: null, parent: null };
  return { ...newOperation(draft, report, now), parentId, reported: true };
}

function concernAbout(payment: PaymentRecord, done: OperationRecord, why: string): Omit<Concern, "operationId"> | null {
  const money = formatMoney(done.amount, done.currency);
  const attempt = attemptOf(payment, done.id);
  if (done.kind === "chargeback") {
    const message = `The shopper's bank took ${money} back.${why} Dispute it with your bank, or accept it. Do not refund it.`;
    return { code: "chargeback", message };
  }
  if (attempt.state !== "succeeded") {
    const message = `The gateway reports a ${done.kind} of ${money} on an attempt that is not known to be paid.`;
    return { code: "money_unmatched", message: `${message} Look it up in the gateway's portal.` };
  }
  // An order can follow the release of a whole hold, but has no way to show any other void.
  if (done.kind !== "void" || (attempt.kind === "authorize" && done.amount >= attempt.amount)) return null;
  const message = `${money} was withdrawn at the gateway after it was granted.${why} Stop the order, or have it paid again.`;
  return { code: "payment_withdrawn", message };
}

function afterReversal(payment: PaymentRecord, done: OperationRecord, now: number): PaymentRecord {
  const undone = familyOf(payment, attemptOf(payment, done.id).id).filter(
    ({ kind, amount }) => kind === "chargeback" && amount === done.amount,
  );
  const open = payment.reviews.find(
    ({ code, operationId, closedAt }) =>
      code === "chargeback" && closedAt === null && undone.some(({ id }) => id === operationId),
  );
  if (open !== undefined) {
    return withoutReviews(payment, ({ id }) => id === open.id, { now, note: "The chargeback was reversed." });
  }
  const message = `A chargeback was reversed, and ${formatMoney(done.amount, done.currency)} is yours again. Update your books.`;
  return withReview(payment, { code: "chargeback_reversed", operationId: done.id, message }, now);
}

/** Puts before a person what the gateway reported and no order can show. */
export function flagReported(payment: PaymentRecord, id: string, report: Reported, now: number): PaymentRecord {
  const done = byId(payment.operations, id);
  if (!done.reported) return payment;
  if (done.kind === "chargeback_reversal") return afterReversal(payment, done, now);
  const why = report.reason === undefined ? "" : ` Reason: ${report.reason.message.replace(/\.?$/, ".")}`;
  const concern = concernAbout(payment, done, why);
  return concern === null ? payment : withReview(payment, { ...concern, operationId: id }, now);
}
