import { createHmac } from "node:crypto";
import { registeredApp } from "./platform.ts";
import { Refusal } from "./refusal.ts";
import type { Shop } from "./shop.ts";

// The extension grants these whether or not the app asks for them.
const PAYMENT_SCOPES = ["write_payment_gateways", "write_payment_sessions"];

export interface Authorization {
  redirectUri: string;
  scopes: string[];
  state: string | null;
}

/** Fields to sign in place of the usual ones. `undefined` leaves one out. */
export type QueryFields = Record<string, string | undefined>;

export function launchUrl(shop: Shop, fields: QueryFields = {}): string {
  return signUrl(shop, registeredApp(shop.platform).applicationUrl, fields);
}

export function parseAuthorization({ platform }: Shop, query: URLSearchParams): Authorization {
  if (query.get("client_id") !== platform.clientId) throw new Refusal("No app has this client_id.");
  const redirectUri = query.get("redirect_uri") ?? "";
  if (!registeredApp(platform).redirectUrls.includes(redirectUri)) {
    throw new Refusal(`The redirect_uri "${redirectUri}" is not one of the app's redirect URLs.`);
  }
  const asked = (query.get("scope") ?? "").split(",").filter((scope) => scope !== "");
  const other = asked.find((scope) => !PAYMENT_SCOPES.includes(scope));
  if (other !== undefined) throw new Refusal(`A payments app may use no other API, so it cannot have ${other}.`);
  return { redirectUri, scopes: PAYMENT_SCOPES, state: query.get("state") };
}

/** The merchant agrees. Gives the signed address of the app's callback. */
export function approve(shop: Shop, { redirectUri, scopes, state }: Authorization): string {
  shop.installation = { ...shop.installation, installed: true };
  return signUrl(shop, redirectUri, { code: shop.tokens.issueCode(scopes.join(",")), state: state ?? undefined });
}

function signUrl(shop: Shop, address: string, fields: QueryFields): string {
  const url = new URL(address);
  const admin = `admin.shopify.com/store/${shop.domain.replace(".myshopify.com", "")}`;
  const signed: QueryFields = {
    host: Buffer.from(admin).toString("base64url"),
    shop: shop.domain,
    // Shopify's library holds this against the machine's time, and cannot be given another clock.
    timestamp: String(Math.floor(Date.now() / 1000)),
    ...fields,
  };
  for (const [name, value] of Object.entries(signed)) if (value !== undefined) url.searchParams.set(name, value);
  url.searchParams.sort();
  const hmac = createHmac("sha256", shop.platform.clientSecret).update(url.searchParams.toString()).digest("hex");
  url.searchParams.set("hmac", hmac);
  return url.href;
}
