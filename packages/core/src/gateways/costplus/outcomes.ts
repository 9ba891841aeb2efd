import { clip, withoutControls } from "../../base/text.ts";
import { MINUTE } from "../../base/time.ts";
import type { GatewayCall, GatewayOperation, Outcome } from "../../model/gateway.ts";
import type { Reason } from "../../model/records.ts";
import type { Environment } from "../environment.ts";
import { among, sumOf } from "./family.ts";
import type { CostplusOrder, CostplusRefund } from "./replies.ts";
import { paidTransaction, resultOf } from "./results.ts";
import type { Survey } from "./survey.ts";

/** How long a request whose reply was lost may take to show. Cost+ names no figure. */
const ARRIVAL_MS = 15 * MINUTE;

const PENDING: Outcome = { state: "pending" };

const REASONS = {
  error: { code: "error", message: "The shopper's payment failed. They can still pay this order." },
  cancelled: { code: "cancelled", message: "The order was cancelled before it was paid." },
  expired: { code: "expired", message: "The order expired before it was paid." },
  released: { code: "hold_released", message: "The hold was voided, or has lapsed." },
  captured: { code: "already_captured", message: "The money was captured at Cost+. Refund it instead." },
  lost: { code: "not_received", message: "Cost+ has no record of it, so no money moved." },
} as const satisfies Record<string, Reason>;

export const WRONG_KEY: Readonly<Record<Environment, string>> = {
  test: 'The account has environment "test", but apiKey is a live website\'s. Give the key of a sandbox website.',
  production: 'The account has environment "production", but apiKey is a sandbox website\'s. Give the live key.',
};

function doubt(text: string): Outcome {
  return { state: "pending", doubt: text };
}

function moved(operation: GatewayOperation, amount: number | null, currency: string | null): Outcome {
  return {
    state: "succeeded",
    moved: { amount: amount ?? operation.amount, currency: currency ?? operation.currency },
  };
}

function isOverdue({ operation, now }: GatewayCall): boolean {
  return now >= operation.sentAt + ARRIVAL_MS;
}

/** Nothing shows of a request. Only one that Cost+ never acknowledged can be taken for lost. */
function unseen(call: GatewayCall): Outcome {
  if (!isOverdue(call)) return PENDING;
  if (call.operation.details.accepted === undefined) {
    return { state: "failed", reason: REASONS.lost, neverArrived: true };
  }
  return doubt(`Cost+ accepted the ${call.operation.kind}, but the order does not show it. Look in its dashboard.`);
}

export function isOrderOf({ reference }: CostplusOrder, attempt: GatewayOperation): boolean {
  return reference === null || reference === attempt.id;
}

function granted(order: CostplusOrder, attempt: GatewayOperation): Outcome {
  const transaction = paidTransaction(order);
  // A sale that Cost+ held and then captured is worth what was captured.
  const captured = attempt.kind === "sale" && order.amounts.captured !== 0 ? order.amounts.captured : null;
  const amount = [captured, transaction?.amount, order.amount].find((each) => each != null && each !== attempt.amount);
  const currency = [transaction?.currency, order.currency].find((each) => each != null && each !== attempt.currency);
  const details = order.transactionId === null ? undefined : { transactionId: order.transactionId };
  return { ...moved(attempt, amount ?? null, currency ?? null), details };
}

export function attemptOutcome(order: CostplusOrder, attempt: GatewayOperation): Outcome {
  if (!isOrderOf(order, attempt)) {
    return doubt(`Order ${order.id} at Cost+ carries another reference than ${attempt.id}. Look in its dashboard.`);
  }
  switch (order.result) {
    case "pending":
      return order.status === "error" ? { state: "pending", stage: "declined", reason: REASONS.error } : PENDING;
    case "paid":
      return granted(order, attempt);
    case "authorized":
      if (attempt.kind === "authorize") return granted(order, attempt);
      return doubt(
        `Cost+ only holds the money of order ${order.id}, though a sale was asked. Capture or void it there.`,
      );
    case "released":
      return { state: "failed", reason: REASONS.released };
    case "failed":
      return { state: "failed", reason: order.status === "expired" ? REASONS.expired : REASONS.cancelled };
    case "wrong_environment":
      return doubt(
        order.isTest
          ? `Order ${order.id} at Cost+ is a test order, so no money moved. Do not fulfil it. ${WRONG_KEY.production}`
          : `Order ${order.id} at Cost+ took real money for a test. Refund it in the dashboard. ${WRONG_KEY.test}`,
      );
  }
}

/** Whether the order's one capture was made in the dashboard: it has another amount, and Cost+ never acknowledged ours. */
export function isOtherCapture({ amounts }: CostplusOrder, { amount, details }: GatewayOperation): boolean {
  return details.accepted === undefined && (amounts.captured ?? 0) > 0 && amounts.captured !== amount;
}

/** For a capture or a void. */
export function holdOutcome(order: CostplusOrder, call: GatewayCall): Outcome {
  const { operation } = call;
  // A person may have accepted an order of the wrong environment, whose hold is still real.
  const result = resultOf(order, undefined);
  const isCapture = operation.kind === "capture";
  if (result === "paid") {
    if (!isCapture || isOtherCapture(order, operation)) return { state: "failed", reason: REASONS.captured };
    return moved(operation, order.amounts.captured === 0 ? null : order.amounts.captured, order.currency);
  }
  if (result !== "released" && result !== "failed") return unseen(call);
  if (!isCapture) return { state: "succeeded" };
  // While a capture is on its way, an order may show the money as neither held nor taken.
  return isOverdue(call) && operation.details.accepted === undefined
    ? { state: "failed", reason: REASONS.released }
    : unseen(call);
}

export function outcomeOfRefund(refund: CostplusRefund, operation: GatewayOperation): Outcome {
  const details = { accepted: "true", ...(refund.id !== null && { refundId: refund.id }) };
  if (refund.result === "pending") return { state: "pending", details };
  if (refund.result === "succeeded") return { ...moved(operation, refund.amount, refund.currency), details };
  const words = clip(withoutControls(refund.message ?? "It gave no reason."), 200);
  const reason = { code: refund.status ?? "failed", message: `Cost+ did not make the refund. ${words}` };
  return { state: "failed", reason, details };
}

export function isRefundOf({ id, reference }: CostplusRefund, operation: GatewayOperation): boolean {
  return reference === operation.id || id === operation.details.refundId;
}

export function refundOutcome({ order, refunds }: Survey, call: GatewayCall): Outcome {
  const { operation, family } = call;
  if (refunds !== null) {
    const own = refunds.find((refund) => isRefundOf(refund, operation));
    return own === undefined ? unseen(call) : outcomeOfRefund(own, operation);
  }
  // A total cannot tell one refund from another, so it counts only if it is exactly all of those awaited.
  const unexplained = (order.amounts.refunded ?? 0) - sumOf(among(family, "refund", "succeeded"));
  if (operation.state === "pending" && unexplained === sumOf(among(family, "refund", "pending"))) {
    return { state: "succeeded" };
  }
  if (!isOverdue(call)) return PENDING;
  return doubt(`The refunded total of order ${order.id} does not show refund ${operation.id}. Look in the dashboard.`);
}
