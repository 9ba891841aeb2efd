import type { FollowUpType, ShopifyFollowUpSession, ShopifyPaymentSession } from "./sessions.ts";
import type { Shop } from "./shop.ts";

const FIRST_NUMBER = 1001;

export interface Order {
  readonly name: string;
  readonly payment: ShopifyPaymentSession;
}

export interface ShopifyOrder {
  /** Such as `#1001`. The app is never told it. */
  name: string;
  paymentId: string;
  status:
    "pending" | "failed" | "authorized" | "voided" | "partially_paid" | "paid" | "partially_refunded" | "refunded";
  amount: number;
  currency: string;
  test: boolean;
  captured: number;
  refunded: number;
}

/** A checkout gets one order, so a second payment in its group is money with no order. */
export function placeOrder(shop: Shop, payment: ShopifyPaymentSession): void {
  if (orderOfCheckout(shop, payment.checkout) !== undefined) return;
  shop.orders.push({ name: `#${FIRST_NUMBER + shop.orders.length}`, payment });
}

export function orderOfCheckout(shop: Shop, token: string): Order | undefined {
  return shop.orders.find(({ payment }) => payment.checkout === token && payment.state !== "rejected");
}

export function followUpsOf(shop: Shop, { payment }: Order): ShopifyFollowUpSession[] {
  return shop.sessions
    .filter((session) => session.type !== "payment")
    .filter(({ paymentId }) => paymentId === payment.id);
}

export function total(sessions: ShopifyFollowUpSession[], type: FollowUpType): number {
  return sessions.filter((session) => session.type === type).reduce((sum, { amount }) => sum + amount, 0);
}

export function describeOrder(shop: Shop, order: Order): ShopifyOrder {
  const { id, amount, currency, test, kind, state } = order.payment;
  const done = followUpsOf(shop, order).filter((session) => session.state === "resolved");
  const captured = kind === "sale" && state === "resolved" ? amount : total(done, "capture");
  const refunded = total(done, "refund");
  const statuses: [ShopifyOrder["status"], boolean][] = [
    ["pending", state === "pending"],
    ["failed", state === "rejected"],
    ["refunded", refunded > 0 && refunded >= captured],
    ["partially_refunded", refunded > 0],
    ["paid", captured >= amount],
    ["partially_paid", captured > 0],
    ["voided", total(done, "void") > 0],
  ];
  const status = statuses.find(([, fits]) => fits)?.[0] ?? "authorized";
  return { name: order.name, paymentId: id, status, amount, currency, test, captured, refunded };
}
