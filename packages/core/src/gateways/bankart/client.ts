import { z } from "zod";
import { clockOf } from "../../base/clock.ts";
import { functionSchema, parse } from "../../base/parse.ts";
import { lookUp, transact } from "./api.ts";
import { verifyCallback } from "./callbacks.ts";
import type { Session } from "./journal.ts";
import { type BankartClientOptions, type Connector, connectorShape } from "./options.ts";
import type { BankartRequest } from "./request-types.ts";
import { idSchema } from "./requests.ts";
import type { BankartReply, BankartTransaction } from "./results.ts";

export interface BankartCallback {
  /** The address that Bankart called, whole or from its path on, with the query as it came. */
  readonly url: string | URL;
  readonly headers: Headers | Readonly<Record<string, string | readonly string[] | undefined>>;
  /** The body as it came, never one that was parsed and written again. */
  readonly body: string | Uint8Array;
}

const MAX_CALLBACK_BYTES = 1024 * 1024;

const optionsSchema = z.strictObject({ ...connectorShape, now: functionSchema<() => Date>().optional() });

/** Servers and polyfills bring their own `Headers`, which `instanceof` would miss. */
function isIterable(headers: unknown): headers is Iterable<[string, unknown]> {
  return typeof headers === "object" && headers !== null && Symbol.iterator in headers;
}

const callbackSchema = z.object({
  url: z.union([z.string(), z.instanceof(URL)]).transform((url) => String(url).replace(/^https?:\/\/[^/]+/i, "")),
  headers: z.preprocess(
    (headers) => (isIterable(headers) ? Object.fromEntries(headers) : headers),
    z.record(z.string(), z.union([z.string(), z.array(z.string())]).optional()),
  ),
  body: z
    .union([z.string(), z.instanceof(Uint8Array)], "must be the raw text or bytes: read it ahead of any JSON parser")
    .refine(({ length }) => length <= MAX_CALLBACK_BYTES, "must be at most 1 MiB"),
});

// Ids that other software made can hold any character. A lone dot would be read as a step in the path.
const foreignIdSchema = z.string().regex(/^(?!\.+$)[^\p{Cc}\p{Cs}]{1,50}$/u, "must be 1 to 50 characters");

/** Bankart's Transaction API v3, for one connector. Each call is sent once; amounts are minor units. */
export class BankartClient {
  readonly #connector: Connector;
  readonly #now: () => number;

  constructor(options: BankartClientOptions) {
    const { now, ...connector } = parse(optionsSchema, options, "invalid_config", "BankartClient");
    this.#connector = connector;
    this.#now = clockOf(now, "BankartClient");
  }

  /** Takes the money in one step. It cannot be voided, only refunded. */
  async debit(request: BankartRequest<"debit">): Promise<BankartReply> {
    return transact(this.#session(), "debit", request);
  }

  /** Holds the money for about seven days. An amount of 0 only checks or stores the card. */
  async preauthorize(request: BankartRequest<"preauthorize">): Promise<BankartReply> {
    return transact(this.#session(), "preauthorize", request);
  }

  /** Takes all or part of a hold. Keep the reply's `uuid`: a refund names it. */
  async capture(request: BankartRequest<"capture">): Promise<BankartReply> {
    return transact(this.#session(), "capture", request);
  }

  /** Releases a hold of which nothing is captured. */
  async void(request: BankartRequest<"void">): Promise<BankartReply> {
    return transact(this.#session(), "void", request);
  }

  /** Sends back all or part of one debit or one capture. */
  async refund(request: BankartRequest<"refund">): Promise<BankartReply> {
    return transact(this.#session(), "refund", request);
  }

  /** Stores a card. Once it has succeeded, its `uuid` is the card's token. */
  async register(request: BankartRequest<"register">): Promise<BankartReply> {
    return transact(this.#session(), "register", request);
  }

  /** Deletes a stored card. */
  async deregister(request: BankartRequest<"deregister">): Promise<BankartReply> {
    return transact(this.#session(), "deregister", request);
  }

  /** Gives `null` if the connector has no such transaction. */
  async statusByUuid(uuid: string): Promise<BankartTransaction | null> {
    return lookUp(this.#session(), "uuid", parse(idSchema, uuid, "invalid_input", "uuid"));
  }

  /** Gives `null` if the connector has no such transaction. */
  async statusByMerchantTransactionId(id: string): Promise<BankartTransaction | null> {
    const checked = parse(foreignIdSchema, id, "invalid_input", "merchantTransactionId");
    return lookUp(this.#session(), "merchantTransactionId", checked);
  }

  /** Throws unless the callback is Bankart's. Once its result is stored, answer 200 with the body `OK`. */
  verifyCallback(callback: BankartCallback): BankartTransaction {
    const { url, headers, body } = parse(callbackSchema, callback, "invalid_input", "callback");
    const byName = new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value?.toString()]));
    return verifyCallback(this.#session(), {
      requestUri: url,
      header: (name) => byName.get(name),
      body: typeof body === "string" ? Buffer.from(body) : body,
    });
  }

  #session(): Session {
    return { connector: this.#connector, now: this.#now() };
  }
}
