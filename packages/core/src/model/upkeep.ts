import { formatMoney } from "../base/money.ts";
import { chargesOf, holdsMoney, isAttempt } from "./charges.ts";
import { isUnwanted } from "./handoffs.ts";
import { awaitsInvoice } from "./invoice.ts";
import { byId } from "./operations.ts";
import type { OperationRecord, PaymentRecord } from "./records.ts";
import { withReview } from "./reviews.ts";
import { statusOf } from "./status.ts";

/** A hold is brought before a person when this share of its life has passed. */
const HOLD_WARNING_SHARE = 0.8;

function watchHolds(payment: PaymentRecord, now: number): { payment: PaymentRecord; dueAt: number[] } {
  const { holdMs } = payment;
  const dueAt: number[] = [];
  if (holdMs === null) return { payment, dueAt };
  let next = payment;
  for (const { id, held, currency } of chargesOf(payment).filter((charge) => charge.held > 0)) {
    const { createdAt } = byId(payment.operations, id);
    const warnAt = createdAt + Math.floor(holdMs * HOLD_WARNING_SHARE);
    const lapses = new Date(createdAt + holdMs).toISOString().slice(0, 10);
    const message = `The hold of ${formatMoney(held, currency)} lapses on ${lapses}. Capture or void it before then.`;
    if (now < warnAt) dueAt.push(warnAt);
    else next = withReview(next, { code: "hold_expiring", operationId: id, message }, now);
  }
  return { payment: next, dueAt };
}

/** A payer is kept only while a refund could need it. */
function forgetPayers(payment: PaymentRecord, now: number): OperationRecord[] {
  return payment.operations.map((operation) => {
    if (operation.payer === null) return operation;
    const needed = now < operation.payer.keptUntil && holdsMoney(byId(chargesOf(payment), operation.id));
    return needed ? operation : { ...operation, payer: null };
  });
}

/** An attempt is withdrawn as soon as it is unwanted, but not while the gateway is still opening it. */
function hurryWithdrawals(before: PaymentRecord | undefined, payment: PaymentRecord, now: number): PaymentRecord {
  const isReady = (each: PaymentRecord | undefined, index: number): boolean => {
    const attempt = each?.operations[index];
    return each !== undefined && attempt !== undefined && attempt.link !== null && isUnwanted(each, attempt, now);
  };
  const operations = payment.operations.map((operation, index) =>
    operation.dueAt !== null && isReady(payment, index) && !isReady(before, index)
      ? { ...operation, dueAt: Math.min(operation.dueAt - 1, now) }
      : operation,
  );
  return { ...payment, operations };
}

/** All that the shop must hear of. A new attempt is no news, and neither is a review that the shop itself caused. */
function news(payment: PaymentRecord): string {
  return JSON.stringify([
    payment.cancelledAt,
    payment.invoice?.state === "issued",
    payment.operations
      .filter((each) => !isAttempt(each) || each.state !== "pending" || each.stage !== null)
      .map(({ id, state, stage, booked, approvalUrl }) => [id, state, stage, booked, approvalUrl]),
    payment.reviews
      .filter(({ code, closedBy }) => closedBy !== null || (code !== "order_refused" && code !== "order_not_updated"))
      .map(({ id, closedAt }) => [id, closedAt]),
  ]);
}

/** What follows from any change, or from time alone: erasure, warnings, the next due time, and news for the shop. */
export function upkeep(before: PaymentRecord | undefined, changed: PaymentRecord, now: number): PaymentRecord {
  const { payment, dueAt } = watchHolds(hurryWithdrawals(before, changed, now), now);
  const status = statusOf(payment, now);
  // A transfer under way can still fail, which would open the payment again.
  const mayTakeAttempts = (status === "open" || status === "processing") && now < payment.expiresAt;
  if (mayTakeAttempts) dueAt.push(payment.expiresAt);
  const operations = forgetPayers(payment, now);
  dueAt.push(...operations.flatMap(({ payer }) => payer?.keptUntil ?? []));
  const justExpired = status === "expired" && before !== undefined && before.dueAt !== null && before.dueAt <= now;
  // A payment of 0 only stores a card, and has no order.
  const isNews = before !== undefined && payment.amount > 0 && (justExpired || news(before) !== news(payment));
  return {
    ...payment,
    operations,
    customer: mayTakeAttempts || awaitsInvoice(payment) ? payment.customer : null,
    dueAt: dueAt.length === 0 ? null : Math.min(...dueAt),
    revision: payment.revision + (isNews ? 1 : 0),
  };
}
