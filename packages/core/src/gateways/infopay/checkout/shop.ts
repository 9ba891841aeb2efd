import { z } from "zod";
import { clockOf } from "../../../base/clock.ts";
import { StotinkaError } from "../../../base/errors.ts";
import { connect, type Connection } from "../connection.ts";
import { optionalText } from "../reply-fields.ts";
import type { SessionProtocol } from "../sessions.ts";
import type { CheckoutOptions } from "./options.ts";
import { openSigner, type Signer } from "./signer.ts";

/** One merchant's shop in Checkout, ready for use. */
export interface Shop extends Connection, Signer {
  readonly id: string;
  readonly iban: string;
  /** Epoch milliseconds. */
  readonly now: () => number;
}

const UAT_HOST = "uat-api-checkout.infopay.bg";

const SESSIONS: SessionProtocol = {
  path: "/v1/api/sessions",
  credentialNames: "authId and authSecret",
  opened: z
    .object({ status: z.string(), sessionId: optionalText, sessionKey: optionalText })
    .transform(({ status, sessionId, sessionKey }) => ({ status, id: sessionId, key: sessionKey })),
  checked: z.object({ sessionStatus: z.string() }).transform(({ sessionStatus }) => sessionStatus),
  headers: (id, key) => ({ Authorization: `Basic ${Buffer.from(`${id}:${key}`).toString("base64")}` }),
};

function baseUrlOf({ environment, baseUrl }: CheckoutOptions, subject: string): string {
  const fault = (text: string): StotinkaError => new StotinkaError("invalid_config", `${subject}.baseUrl ${text}`);
  if (baseUrl === undefined) {
    if (environment === "test") return `https://${UAT_HOST}`;
    throw fault("is not set. The production address is not published: use the one that came with your credentials.");
  }
  const { hostname } = new URL(baseUrl);
  if (environment === "production" && hostname === UAT_HOST) {
    throw fault('is Infopay\'s test address, but the environment is "production". Use the production address.');
  }
  if (environment === "test" && hostname.endsWith(".infopay.bg") && !/uat|test/.test(hostname)) {
    throw fault('looks like a live address of Infopay\'s, but the environment is "test". Remove it to use UAT.');
  }
  return baseUrl;
}

/** A way to Checkout with a session of its own. It can sign in, but not sign a request. */
export function connectCheckout(options: CheckoutOptions, subject: string): Connection {
  const { authId, authSecret } = options;
  const transport = { ...options, baseUrl: baseUrlOf(options, subject) };
  return connect("Infopay Checkout", transport, SESSIONS, { authId, authSecret });
}

/** Reads the keys, and refuses a mix of test and live. Sends nothing. `subject` names the options in errors. */
export function openShop(options: CheckoutOptions, subject: string): Shop {
  const { shopId, iban } = options;
  const now = clockOf(options.now, subject);
  return {
    ...connectCheckout(options, subject),
    id: shopId,
    iban,
    ...openSigner(options, subject, now()),
    now,
  };
}
