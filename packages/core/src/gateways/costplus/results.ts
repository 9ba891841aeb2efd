import type { Environment } from "../environment.ts";
import type { CostplusRefund, CostplusTransaction, OrderFacts } from "./replies.ts";

/** What an order's fields mean together. "released": it was authorised, and the hold was voided or has lapsed. */
export type CostplusResult = "pending" | "authorized" | "paid" | "released" | "failed" | "wrong_environment";

/** Any other is not final, "error" among them: the shopper can try again on the same order. */
const ORDER_STATUSES: ReadonlyMap<string | null, "granted" | "failed"> = new Map([
  ["completed", "granted"],
  // No document lists it, but a plugin of Cost+'s own waits for it.
  ["authorized", "granted"],
  ["cancelled", "failed"],
  ["expired", "failed"],
]);

const REFUND_STATUSES: ReadonlyMap<string | null, CostplusRefund["result"]> = new Map([
  ["completed", "succeeded"],
  ["failed", "failed"],
  ["error", "failed"],
  ["cancelled", "failed"],
]);

const SUCCESSFUL: ReadonlySet<string | null> = new Set(["accepted", "captured", "completed"]);

export function refundResult(status: string | null): CostplusRefund["result"] {
  return REFUND_STATUSES.get(status) ?? "pending";
}

export function paidTransaction({ transactions }: OrderFacts): CostplusTransaction | undefined {
  const successful = transactions.filter(({ status }) => SUCCESSFUL.has(status));
  return (
    transactions.find(({ isCapturable }) => isCapturable) ??
    successful.find(({ type }) => type === "authorization") ??
    successful[0]
  );
}

export function isHold(order: OrderFacts): boolean {
  return (
    order.captureMode !== null || order.status === "authorized" || paidTransaction(order)?.type === "authorization"
  );
}

export function isOfEnvironment({ isTest }: OrderFacts, environment: Environment): boolean {
  return isTest === (environment === "test");
}

export function resultOf(order: OrderFacts, environment: Environment | undefined): CostplusResult {
  const { status, amounts, flags, transactions } = order;
  const verdict = ORDER_STATUSES.get(status);
  if (verdict !== "granted") return verdict ?? "pending";
  if (environment !== undefined && !isOfEnvironment(order, environment)) return "wrong_environment";
  if (!isHold(order) || (amounts.captured ?? 0) > 0 || flags?.includes("has-captures")) return "paid";
  const isHeld = (amounts.capturable ?? 0) > 0 || transactions.some(({ isCapturable }) => isCapturable);
  return isHeld || status === "authorized" ? "authorized" : "released";
}
