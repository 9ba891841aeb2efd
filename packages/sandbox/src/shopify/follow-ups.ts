import { formatCents } from "../infopay/decimal.ts";
import { deliver, type ShopifyDeliveryOptions } from "./delivery.ts";
import { requireInstalled } from "./installation.ts";
import { describeOrder, followUpsOf, total, type Order } from "./orders.ts";
import { Refusal } from "./refusal.ts";
import { newSession, type FollowUpType, type ShopifyFollowUpSession } from "./sessions.ts";
import type { Shop } from "./shop.ts";

export interface ShopifyFollowUpOptions extends ShopifyDeliveryOptions {
  /** Minor units. By default all that is left. */
  amount?: number;
}

/** How much the merchant may still ask for. A request counts until it is rejected, or Shopify gives up sending it. */
export function available(shop: Shop, order: Order): Record<FollowUpType, number> {
  const { kind, state, amount } = order.payment;
  const counted = followUpsOf(shop, order).filter(
    (session) => session.state === "resolved" || (session.state === "open" && session.problem === undefined),
  );
  const taken = total(counted, "capture");
  const held = kind === "authorization" && state === "resolved" && total(counted, "void") === 0 ? amount - taken : 0;
  return {
    refund: describeOrder(shop, order).captured - total(counted, "refund"),
    capture: taken === 0 || shop.platform.app?.multipleCapture ? held : 0,
    void: taken === 0 ? held : 0,
  };
}

export async function followUp(
  shop: Shop,
  type: FollowUpType,
  paymentId: string,
  options: ShopifyFollowUpOptions,
): Promise<ShopifyFollowUpSession> {
  requireInstalled(shop);
  const order = shop.orders.find(({ payment }) => payment.id === paymentId);
  if (order === undefined) throw new Refusal(`No order of this shop has the payment ${paymentId}.`);
  const most = available(shop, order)[type];
  if (most <= 0) throw new Refusal(`Order ${order.name} has nothing to ${type}.`);
  const { amount = most } = options;
  if (!Number.isInteger(amount) || amount <= 0 || amount > most) {
    throw new Refusal(`The amount to ${type} must be from 0.01 to ${formatCents(most)}.`);
  }

  const { currency, test } = order.payment;
  const money = type === "void" ? {} : { amount: formatCents(amount), currency };
  const session: ShopifyFollowUpSession = {
    ...newSession(shop, type, { amount, currency, test }, { payment_id: paymentId, ...money }),
    type,
    paymentId,
  };
  await deliver(shop, session, options);
  return session;
}
