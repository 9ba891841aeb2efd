import { createHmac, randomUUID } from "node:crypto";
import { API_VERSION, registeredApp } from "./platform.ts";
import { sendToApp } from "./sender.ts";
import type { Shop } from "./shop.ts";

const TIMEOUT_MS = 5000;
const CUSTOMER_ID = 9_007_199_254_750_001n;

type Payload = Record<string, unknown>;

export type ShopifyTopic = "app/uninstalled" | "customers/data_request" | "customers/redact" | "shop/redact";

const PAYLOADS: Record<ShopifyTopic, (shop: Shop, customer: Payload) => Payload> = {
  "app/uninstalled": ({ id, domain, settings }) => ({ id, name: settings.name, domain, myshopify_domain: domain }),
  "customers/data_request": ({ id, domain }, customer) => ({
    shop_id: id,
    shop_domain: domain,
    customer,
    orders_requested: [],
    data_request: { id: 9999 },
  }),
  "customers/redact": ({ id, domain }, customer) => ({
    shop_id: id,
    shop_domain: domain,
    customer,
    orders_to_redact: [],
  }),
  "shop/redact": ({ id, domain }) => ({ shop_id: id, shop_domain: domain }),
};

export interface ShopifyWebhookOptions {
  customer?: { email?: string; phone?: string };
  /** The id of an earlier webhook, to deliver it again. */
  id?: string;
  triggeredAt?: Date;
  /** Signs with another key. */
  secret?: string;
  /** Merged into the payload before it is signed. */
  body?: Payload;
  /** Replace the usual ones. Names are lower-case. */
  headers?: Record<string, string>;
}

export interface ShopifyWebhookResult {
  id: string;
  /** 0 when no reply came within five seconds. */
  status: number;
  body: string;
}

export async function sendWebhook(
  shop: Shop,
  topic: ShopifyTopic,
  options: ShopifyWebhookOptions = {},
): Promise<ShopifyWebhookResult> {
  const { platform } = shop;
  const { id = randomUUID(), secret = platform.clientSecret, triggeredAt = platform.clock.now() } = options;
  const customer = { id: CUSTOMER_ID, email: null, phone: null, ...options.customer };
  const payload = stringify({ ...PAYLOADS[topic](shop, customer), ...options.body });
  const { status, body } = await sendToApp(platform, {
    url: registeredApp(platform).webhookUrl,
    headers: {
      "content-type": "application/json",
      "x-shopify-hmac-sha256": createHmac("sha256", secret).update(payload).digest("base64"),
      "x-shopify-topic": topic,
      "x-shopify-shop-domain": shop.domain,
      "x-shopify-api-version": API_VERSION,
      "x-shopify-webhook-id": id,
      "x-shopify-event-id": id,
      "x-shopify-triggered-at": triggeredAt.toISOString(),
      ...options.headers,
    },
    body: payload,
    timeoutMs: TIMEOUT_MS,
  });
  return { id, status, body };
}

/** Writes a `bigint` as a bare number, which `JSON.stringify` cannot. */
function stringify(payload: Payload): string {
  const mark = randomUUID();
  const marked = JSON.stringify(payload, (_, value: unknown) =>
    typeof value === "bigint" ? `${mark}${value}` : value,
  );
  return marked.replace(new RegExp(`"${mark}(\\d+)"`, "g"), "$1");
}
