import { z } from "zod";
import { readEnvFile } from "../../base/env-file.ts";
import { StotinkaError } from "../../base/errors.ts";
import { type Fetch, send } from "../../base/http.ts";
import { defaultLogger, logDebug, type Logger } from "../../base/logger.ts";
import { functionSchema, isUrl, loggerSchema, parse } from "../../base/parse.ts";
import { canonicalQuery, type SignedMtlsQuery } from "./canonical.ts";
import { configuring, SignedMtlsConfigError, SignedMtlsHttpError } from "./errors.ts";
import { transportFailure } from "./failures.ts";
import { type SignedMtlsReply, toReply } from "./reply.ts";
import {
  headerNameSchema,
  hmacSettingsSchema,
  type RequestSettings,
  requestSettingsSchema,
  type SignedMtlsSettings,
  tlsSettingsSchema,
} from "./settings.ts";
import { hmacSigner, type SignedMtlsSigner } from "./signer.ts";
import { certificateFetch } from "./transport.ts";

export interface SignedMtlsClientOptions {
  /** Takes the place of the HMAC, whose two settings are then not read. */
  readonly signer?: SignedMtlsSigner | undefined;
  /** Takes the place of the transport. It must show the certificate itself: the `MTLS_` settings are then not read. */
  readonly fetch?: Fetch | undefined;
  /** Gets warnings about the set-up and, at the debug level, the host and status of each reply. */
  readonly logger?: Logger | undefined;
}

const SUBJECT = "SignedMtlsClient";
const MAX_QUERY_LENGTH = 64 * 1024;

const optionsSchema: z.ZodType<SignedMtlsClientOptions> = z.strictObject({
  signer: z
    .custom<SignedMtlsSigner>(
      (value) => typeof value === "object" && value !== null && typeof Reflect.get(value, "sign") === "function",
      "must have the method sign",
    )
    .optional(),
  fetch: functionSchema<Fetch>().optional(),
  logger: loggerSchema.optional(),
});

const urlSchema: z.ZodType<string> = z
  .string()
  .trim()
  .max(2000)
  .refine((text) => /^https:\/\/[^/@]+(\/|$)/i.test(text) && isUrl(text), "must be a full https:// address")
  .refine((text) => !/[?#]/.test(text), "must have no query and no fragment: give parameters as the second argument");

const headerValueSchema: z.ZodType<string> = z.string().regex(/^[\t -~]{1,8192}$/, "must be one line of ASCII");
const headersSchema: z.ZodType<Record<string, string>> = z.record(headerNameSchema, headerValueSchema);

/** Sends a GET with a client certificate and an HMAC of its query. One client serves a whole application. */
export class SignedMtlsClient {
  readonly #settings: RequestSettings;
  readonly #signer: SignedMtlsSigner;
  readonly #fetch: Fetch;
  readonly #logger: Logger;

  /** Checks the settings and reads the keys, so that a fault shows at start-up. Sends nothing. */
  constructor(settings: SignedMtlsSettings, options: SignedMtlsClientOptions = {}) {
    const read = <Value>(schema: z.ZodType<Value>, given: unknown = settings): Value =>
      configuring(() => parse(schema, given, "invalid_config", SUBJECT));
    const { signer, fetch, logger = defaultLogger } = read(optionsSchema, options);
    this.#settings = read(requestSettingsSchema);
    this.#signer = signer ?? hmacSigner(read(hmacSettingsSchema));
    this.#fetch = fetch ?? configuring(() => certificateFetch(read(tlsSettingsSchema), logger));
    this.#logger = logger;
  }

  /** Takes the settings from the environment. */
  static fromEnv(options?: SignedMtlsClientOptions): SignedMtlsClient {
    return new SignedMtlsClient({ ...process.env }, options);
  }

  /** Takes the settings from a `.env` file. A variable with a value in the environment wins, and none is changed. */
  static fromEnvFile(path: string, options?: SignedMtlsClientOptions): SignedMtlsClient {
    const set = Object.entries(process.env).filter(([, value]) => value !== "");
    return new SignedMtlsClient({ ...configuring(() => readEnvFile(path)), ...Object.fromEntries(set) }, options);
  }

  /** Sends once, and follows no redirect. The query on the wire is the very text that was signed. */
  async get(
    url: string | URL,
    query: SignedMtlsQuery = {},
    headers: Readonly<Record<string, string>> = {},
  ): Promise<SignedMtlsReply> {
    const { header, httpErrors, timeoutMs } = this.#settings;
    const target = new URL(parse(urlSchema, String(url), "invalid_input", "url"));
    const fields = new Headers(parse(headersSchema, headers, "invalid_input", "headers"));
    const canonical = this.#signer.canonicalize?.(query) ?? canonicalQuery(query);
    if (canonical.length > MAX_QUERY_LENGTH) {
      throw new StotinkaError("invalid_input", "the query is longer than 64 KiB. Send less at a time.");
    }
    target.search = canonical;
    if (target.search.slice(1) !== canonical) {
      throw new SignedMtlsConfigError("signer.canonicalize gave text that an address would alter. Percent-encode it.");
    }
    const signature = await this.#signer.sign(canonical);
    fields.set(
      header,
      configuring(() => parse(headerValueSchema, signature, "invalid_config", "the result of signer.sign")),
    );

    const { host, href } = target;
    const request = { service: host, url: href, headers: Object.fromEntries(fields), timeoutMs, fetch: this.#fetch };
    const reply = await send({ ...request, method: "GET" }).then(toReply, (error: unknown) => {
      throw transportFailure(error);
    });
    logDebug(this.#logger, "Signed GET answered", { host, status: reply.status });
    if (httpErrors && reply.status > 299) throw new SignedMtlsHttpError(host, reply);
    return reply;
  }
}
