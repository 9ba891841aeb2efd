import { randomId } from "./random-id.ts";
import type { Shop } from "./shop.ts";

export type FollowUpType = "refund" | "capture" | "void";

export const SESSION_TYPES = {
  payment: "PaymentSession",
  refund: "RefundSession",
  capture: "CaptureSession",
  void: "VoidSession",
} as const;

export interface Rejection {
  code: string;
  merchantMessage?: string | null;
  source?: string | null;
}

/** One request to the app, with its reply. */
export interface ShopifyDelivery {
  url: string;
  /** 0 when no reply came; `body` then says why. */
  status: number;
  body: string;
  /** Why Shopify does not take this reply. */
  problem?: string;
}

interface SessionBase {
  id: string;
  gid: string;
  /** Minor units. A void has the amount that was held. */
  amount: number;
  currency: string;
  test: boolean;
  state: "open" | "pending" | "resolved" | "rejected";
  rejection?: Rejection;
  /** The JSON that the app is sent. */
  request: Record<string, unknown>;
  deliveries: ShopifyDelivery[];
  /** Set when every try has failed and Shopify has given up. */
  problem?: string;
}

export interface ShopifyPaymentSession extends SessionBase {
  type: "payment";
  kind: "sale" | "authorization";
  /** Pass it to `checkout` to pay again in the same group. */
  checkout: string;
  cancelUrl: string;
  /** Where the app sends the buyer. */
  redirectUrl?: string;
  pending?: { reason: string; expiresAt: Date };
  authorizationExpiresAt?: Date;
}

export interface ShopifyFollowUpSession extends SessionBase {
  type: FollowUpType;
  paymentId: string;
}

export type Session = ShopifyPaymentSession | ShopifyFollowUpSession;

export function newSession(
  shop: Shop,
  type: Session["type"],
  { amount, currency, test }: Pick<Session, "amount" | "currency" | "test">,
  fields: Record<string, unknown>,
): SessionBase {
  const id = randomId();
  const gid = `gid://shopify/${SESSION_TYPES[type]}/${id}`;
  const proposedAt = shop.platform.clock.now().toISOString().replace(/\.\d+/, "");
  const request = { id, gid, test, merchant_locale: shop.settings.locale, proposed_at: proposedAt, ...fields };
  return { id, gid, amount, currency, test, state: "open", request, deliveries: [] };
}
