import { DAY, MINUTE, type SandboxClock } from "../clock.ts";
import type { DeliveryRules, Notice } from "../notifier.ts";
import { isUrl } from "../url.ts";
import { callbackOf } from "./messages.ts";
import { sign } from "./signature.ts";
import { rootOf, type Transaction } from "./transactions.ts";

const CONTENT_TYPE = "application/json; charset=utf-8";

export const DELIVERY: DeliveryRules = {
  pausesMs: [...[1, 5, 15, 60, 120, 180, 720].map((minutes) => minutes * MINUTE), ...Array<number>(7).fill(DAY)],
  timeoutMs: 10_000,
  isAcknowledged: (status, body) => status === 200 && body === "OK",
};

function addressOf(transaction: Transaction): string | undefined {
  const { fields, type, connector } = transaction;
  const paymentUrl = rootOf(transaction).fields.callbackUrl;
  if (fields.merchantTransactionId === undefined) return connector.postbackUrl ?? paymentUrl;
  return type === "capture" || type === "void" ? paymentUrl : fields.callbackUrl;
}

/** The callback about a transaction as it stands, if there is an address for it. */
export function noticeOf(transaction: Transaction, clock: SandboxClock): Notice | undefined {
  const url = addressOf(transaction);
  if (url === undefined || !isUrl(url)) return undefined;
  const { sharedSecret, callbackDigest = rootOf(transaction).digest } = transaction.connector;
  // PHP's escapes, so that a shop which verifies a parsed and rewritten body fails here as it would live.
  const body = JSON.stringify(callbackOf(transaction))
    .replaceAll("/", "\\/")
    .replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const { pathname, search } = new URL(url);
  return {
    url,
    method: "POST",
    body,
    headers(): Record<string, string> {
      const date = clock.now().toUTCString();
      const message = { method: "POST", body, contentType: CONTENT_TYPE, date, uri: pathname + search };
      return { "content-type": CONTENT_TYPE, date, "x-signature": sign(sharedSecret, callbackDigest, message) };
    },
  };
}
