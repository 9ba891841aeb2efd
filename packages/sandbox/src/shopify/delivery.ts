import { randomUUID } from "node:crypto";
import { isUrl } from "../url.ts";
import type { ShopifyCertificates, ShopifyKeyPair } from "./certificates.ts";
import { parseObject } from "../json.ts";
import { isLoopback } from "../loopback.ts";
import { API_VERSION, registeredApp } from "./platform.ts";
import { Refusal } from "./refusal.ts";
import { sendToApp, type Reply } from "./sender.ts";
import type { Session, ShopifyDelivery } from "./sessions.ts";
import type { Shop } from "./shop.ts";

const MAX_REDIRECT_BYTES = 8191;

export interface ShopifyDeliveryOptions {
  /** How many are sent at the same moment. By default 1. */
  copies?: number;
  /** How often a failed request is sent in all. By default 3. */
  tries?: number;
  /** Real time for each try. By default 10 seconds. */
  timeoutMs?: number;
  /** By default `chain`: the client certificate with its intermediate. */
  certificate?: "chain" | "leaf" | "foreign" | "none";
  /** Merged into the JSON that is sent. `undefined` leaves a field out. */
  body?: Record<string, unknown>;
}

const CLIENTS: Record<
  NonNullable<ShopifyDeliveryOptions["certificate"]>,
  (certificates: ShopifyCertificates) => ShopifyKeyPair | undefined
> = {
  chain: ({ client, intermediate }) => ({ key: client.key, cert: client.cert + intermediate }),
  leaf: ({ client }) => client,
  foreign: ({ foreign }) => ({ key: foreign.client.key, cert: foreign.client.cert + foreign.intermediate }),
  none: () => undefined,
};

/** Sends a session's request to the app, and writes what came of it into the session. */
export async function deliver(shop: Shop, session: Session, options: ShopifyDeliveryOptions): Promise<void> {
  const { copies = 1, tries = 3 } = options;
  if (![copies, tries].every((count) => Number.isInteger(count) && count > 0)) {
    throw new TypeError("copies and tries must be positive whole numbers.");
  }
  const urls = registeredApp(shop.platform).instances.flatMap((instance) => instance[session.type] ?? []);
  if (urls.length === 0) throw new Refusal(`The app has no ${session.type} URL. Add one to sessionUrls.`);
  if (!shop.sessions.includes(session)) shop.sessions.push(session);
  session.request = { ...session.request, ...options.body };

  for (let left = tries; left > 0; left -= 1) {
    const round = await Promise.all(Array.from({ length: copies }, () => sendOnce(shop, session, urls, options)));
    session.deliveries.push(...round);
    if (round.some(({ problem }) => problem === undefined)) break;
  }
  const taken = session.deliveries.find(({ problem }) => problem === undefined);
  session.problem = taken === undefined ? session.deliveries.at(-1)?.problem : undefined;
  if (session.type === "payment" && taken !== undefined) session.redirectUrl = readRedirectUrl(taken.body);
}

async function sendOnce(
  shop: Shop,
  session: Session,
  urls: string[],
  options: ShopifyDeliveryOptions,
): Promise<ShopifyDelivery> {
  const { platform } = shop;
  const url = urls[platform.turn++ % urls.length] ?? "";
  const reply = await sendToApp(platform, {
    url,
    headers: {
      "content-type": "application/json",
      "shopify-shop-domain": shop.domain,
      "shopify-request-id": randomUUID(),
      "shopify-api-version": API_VERSION,
    },
    body: JSON.stringify(session.request),
    client: CLIENTS[options.certificate ?? "chain"](platform.certificates),
    timeoutMs: options.timeoutMs ?? 10_000,
  });
  return { url, status: reply.status, body: reply.body, problem: findProblem(session, reply) };
}

function findProblem({ type }: Session, { status, body }: Reply): string | undefined {
  if (status === 0) return `The app did not answer: ${body}`;
  if (type !== "payment") {
    return status === 201 && body === "" ? undefined : `The app answered ${status}, and not an empty 201.`;
  }
  if (status < 200 || status > 299) return `The app answered ${status}.`;
  const url = readRedirectUrl(body);
  if (url === undefined) return "The app's reply is not JSON with a redirect_url.";
  if (Buffer.byteLength(url) > MAX_REDIRECT_BYTES) return `The redirect_url is over ${MAX_REDIRECT_BYTES} bytes.`;
  return url.startsWith("https://") || isLoopback(url) ? undefined : "The redirect_url is not HTTPS.";
}

function readRedirectUrl(body: string): string | undefined {
  const url = parseObject(body)?.redirect_url;
  return typeof url === "string" && isUrl(url) ? url : undefined;
}
