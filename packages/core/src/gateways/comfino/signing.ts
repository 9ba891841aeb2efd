import { createHash, createHmac, timingSafeEqual } from "node:crypto";

/** A plain hash, not an HMAC: Comfino's guides say otherwise, but all its code does this. */
function sha3(...parts: readonly (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha3-256")).digest("hex");
}

/** JSON as PHP's `json_encode` writes it by default. Comfino hashes these very bytes. */
export function phpJson(value: unknown): string {
  // PHP refuses a lone surrogate, even as an escape.
  const json = JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === "string" ? inner.replace(/\p{Cs}/gu, "\ufffd") : inner,
  );
  return json
    .replaceAll("/", "\\/")
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function orderHeaders(order: { cart: object; customer: object }, apiKey: string): Record<string, string> {
  const [cart, customer] = [sha3(phpJson(order.cart)), sha3(phpJson(order.customer))];
  return {
    "comfino-cart-hash": cart,
    "comfino-customer-hash": customer,
    "comfino-order-signature": sha3(cart, customer, apiKey),
  };
}

/** Checks a `CR-Signature`. */
export function isSignedBy(apiKey: string, payload: string | Uint8Array, signature: string): boolean {
  if (apiKey === "" || !/^[\da-f]{64}$/i.test(signature)) return false;
  return timingSafeEqual(Buffer.from(signature, "hex"), Buffer.from(sha3(apiKey, payload), "hex"));
}

export function paywallToken(apiKey: string, widgetKey: string, unixSeconds: number): string {
  const time = Buffer.alloc(8);
  time.writeBigUInt64BE(BigInt(unixSeconds));
  const mac = createHmac("sha3-256", apiKey).update(time).update(widgetKey).digest();
  return Buffer.concat([time, mac, Buffer.from(widgetKey)]).toString("base64");
}

/** The key is the user agent, not the API key. */
export function errorReportHash(userAgent: string, details: string, unixSeconds: number): string {
  return createHmac("sha3-256", userAgent).update(`${details}${unixSeconds}`).digest("hex");
}
