import { openCheckout, pay } from "./checkout.ts";
import type { ShopifyCustomer } from "./customer.ts";
import { deliver, type ShopifyDeliveryOptions } from "./delivery.ts";
import { followUp, type ShopifyFollowUpOptions } from "./follow-ups.ts";
import { install, type ShopifyLanding } from "./install.ts";
import { setActive, uninstall } from "./installation.ts";
import { approve, launchUrl, parseAuthorization, type QueryFields } from "./oauth.ts";
import { describeOrder, type ShopifyOrder } from "./orders.ts";
import { Refusal } from "./refusal.ts";
import type { Session, ShopifyFollowUpSession, ShopifyPaymentSession } from "./sessions.ts";
import type { Shop, ShopifyInstallation, ShopifyShopSettings } from "./shop.ts";
import { sendWebhook, type ShopifyTopic, type ShopifyWebhookOptions, type ShopifyWebhookResult } from "./webhooks.ts";

export interface ShopifyCheckoutOptions extends ShopifyDeliveryOptions {
  /** Minor units. By default 4990. */
  amount?: number;
  customer?: Partial<ShopifyCustomer>;
  /** Leaves out the shipping address. */
  digital?: boolean;
  /** An earlier session's `checkout`, to pay for the same goods again, as a second tab does. */
  checkout?: string;
}

/** One shop, as its merchant and its buyers use it. What it returns are copies, which do not change later. */
export interface ShopifyShop {
  readonly domain: string;
  /** The storefront. It stands for `https://{domain}`. */
  readonly url: string;
  readonly adminUrl: string;
  readonly update: (settings: Partial<ShopifyShopSettings>) => void;

  /** The app's address with a signed query. `fields` replace the usual ones, and `undefined` leaves one out. */
  readonly launchUrl: (fields?: QueryFields) => string;
  /** Agrees to the address that the app redirected to, and gives the signed callback without opening it. */
  readonly approve: (authorizeUrl: string) => string;
  /** Opens the app as the merchant's browser would, through OAuth if the app starts it. */
  readonly install: () => Promise<ShopifyLanding>;
  /** Sends `app/uninstalled` too, unless `webhook` is false. */
  readonly uninstall: (options?: { webhook?: boolean }) => Promise<ShopifyWebhookResult | undefined>;
  /** Ends every access and refresh token, and leaves the app installed. */
  readonly revokeTokens: () => void;
  readonly activate: () => void;
  readonly deactivate: () => void;
  readonly installation: () => ShopifyInstallation;

  readonly checkout: (options?: ShopifyCheckoutOptions) => Promise<ShopifyPaymentSession>;
  readonly refund: (paymentId: string, options?: ShopifyFollowUpOptions) => Promise<ShopifyFollowUpSession>;
  readonly capture: (paymentId: string, options?: ShopifyFollowUpOptions) => Promise<ShopifyFollowUpSession>;
  readonly void: (paymentId: string, options?: ShopifyDeliveryOptions) => Promise<ShopifyFollowUpSession>;
  /** Sends a session's request again, as Shopify does when it misses the reply. */
  readonly resend: (sessionId: string, options?: ShopifyDeliveryOptions) => Promise<Session>;
  readonly sendWebhook: (topic: ShopifyTopic, options?: ShopifyWebhookOptions) => Promise<ShopifyWebhookResult>;

  readonly orders: () => ShopifyOrder[];
  readonly sessions: () => Session[];
  readonly session: (id: string) => Session;
}

export function controlShop(shop: Shop): ShopifyShop {
  function findSession(id: string): Session {
    const session = shop.sessions.find((candidate) => candidate.id === id);
    if (session === undefined) throw new Refusal(`${shop.domain} has no session ${id}.`);
    return session;
  }

  return {
    domain: shop.domain,
    url: shop.url,
    adminUrl: `${shop.url}/admin`,
    update(settings): void {
      shop.settings = { ...shop.settings, ...settings };
    },

    launchUrl: (fields) => launchUrl(shop, fields),
    approve: (authorizeUrl) => approve(shop, parseAuthorization(shop, new URL(authorizeUrl).searchParams)),
    install: () => install(shop),
    async uninstall({ webhook = true } = {}): Promise<ShopifyWebhookResult | undefined> {
      uninstall(shop);
      return webhook ? sendWebhook(shop, "app/uninstalled") : undefined;
    },
    revokeTokens(): void {
      shop.tokens.revoke();
    },
    activate(): void {
      setActive(shop, true);
    },
    deactivate(): void {
      setActive(shop, false);
    },
    installation: () => ({ ...shop.installation }),

    async checkout(options = {}): Promise<ShopifyPaymentSession> {
      const { amount = 4990, digital = false, checkout: token } = options;
      const checkout =
        token === undefined
          ? openCheckout(shop, { title: "Sample goods", amount, digital })
          : shop.checkouts.get(token);
      if (checkout === undefined) throw new Refusal("The shop has no such checkout.");
      checkout.customer = { ...checkout.customer, ...options.customer };
      return structuredClone(await pay(shop, checkout, options));
    },
    refund: async (id, options = {}) => structuredClone(await followUp(shop, "refund", id, options)),
    capture: async (id, options = {}) => structuredClone(await followUp(shop, "capture", id, options)),
    void: async (id, options = {}) => structuredClone(await followUp(shop, "void", id, options)),
    async resend(id, options = {}): Promise<Session> {
      const session = findSession(id);
      await deliver(shop, session, options);
      return structuredClone(session);
    },
    sendWebhook: (topic, options) => sendWebhook(shop, topic, options),

    orders: () => shop.orders.map((order) => describeOrder(shop, order)),
    sessions: () => structuredClone(shop.sessions),
    session: (id) => structuredClone(findSession(id)),
  };
}
