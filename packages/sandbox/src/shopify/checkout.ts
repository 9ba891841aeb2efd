import { formatCents } from "../infopay/decimal.ts";
import { describeCustomer, SAMPLE_CUSTOMER, type ShopifyCustomer } from "./customer.ts";
import { deliver, type ShopifyDeliveryOptions } from "./delivery.ts";
import { orderOfCheckout } from "./orders.ts";
import { registeredApp } from "./platform.ts";
import { awkwardId, randomId } from "./random-id.ts";
import { Refusal } from "./refusal.ts";
import { newSession, type ShopifyPaymentSession } from "./sessions.ts";
import type { Shop } from "./shop.ts";

export interface Item {
  title: string;
  amount: number;
  digital: boolean;
}

export interface Checkout {
  readonly token: string;
  readonly url: string;
  readonly group: string;
  readonly item: Item;
  /** A `session_id` for each set of payment details that the buyer has tried. */
  readonly sessionIds: Map<string, string>;
  customer: ShopifyCustomer;
}

export function openCheckout(shop: Shop, item: Item): Checkout {
  const token = randomId();
  const checkout: Checkout = {
    token,
    url: `${shop.url}/checkouts/${token}`,
    group: awkwardId(),
    item,
    sessionIds: new Map(),
    customer: SAMPLE_CUSTOMER,
  };
  shop.checkouts.set(token, checkout);
  return checkout;
}

/** Why the buyer cannot pay for this checkout now. */
export function findObstacle(shop: Shop, checkout: Checkout): string | undefined {
  if (orderOfCheckout(shop, checkout.token) !== undefined) return "This checkout has its order already.";
  const rejected = shop.sessions.some(
    (session) => session.type === "payment" && session.checkout === checkout.token && session.state === "rejected",
  );
  if (rejected) return "The payment was rejected, and this checkout cannot use the same provider again.";
  return shop.installation.active ? undefined : "This shop takes no payments yet. Install the app and activate it.";
}

export async function pay(
  shop: Shop,
  checkout: Checkout,
  options: ShopifyDeliveryOptions,
): Promise<ShopifyPaymentSession> {
  const obstacle = findObstacle(shop, checkout);
  if (obstacle !== undefined) throw new Refusal(obstacle);
  const { amount, digital } = checkout.item;
  if (!Number.isSafeInteger(amount) || amount <= 0) throw new Refusal(`${amount} is no amount in minor units.`);

  const { currency, locale, testMode, capture } = shop.settings;
  const canHold = registeredApp(shop.platform).instances.every((urls) => urls.capture && urls.void);
  const kind = capture === "manual" && canHold ? "authorization" : "sale";
  const customer = describeCustomer(checkout.customer, locale, !digital);
  const details = JSON.stringify([amount, currency, customer]);
  const sessionId = checkout.sessionIds.get(details) ?? awkwardId();
  checkout.sessionIds.set(details, sessionId);

  const fields = {
    group: checkout.group,
    session_id: sessionId,
    amount: formatCents(amount),
    currency,
    kind,
    payment_method: { type: "offsite", data: { cancel_url: checkout.url } },
    customer,
  };
  const session: ShopifyPaymentSession = {
    ...newSession(shop, "payment", { amount, currency, test: testMode }, fields),
    type: "payment",
    kind,
    checkout: checkout.token,
    cancelUrl: checkout.url,
  };
  await deliver(shop, session, options);
  return session;
}
