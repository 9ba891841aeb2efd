import { z } from "zod";
import { type KeySource, keySourceSchema } from "../../base/keys/source.ts";
import { currencyDigits } from "../../base/money.ts";
import { addressSchema, currencySchema, functionSchema } from "../../base/parse.ts";
import { requiredText, setting, unpaste } from "../../base/setting.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import { type Environment, environmentSchema } from "../environment.ts";
import { type TransportOptions, transportShape } from "../transport.ts";
import { MAX_ORDER } from "./fields.ts";
import { type Scheme, SCHEMES } from "./mac.ts";

/** Required text may be typed `undefined`, so that `process.env.X` fits. It is refused at start-up if it is unset. */
interface TerminalOptions extends TransportOptions {
  /** There is no default, so that nobody goes live, or stays in test, by accident. */
  readonly environment: Environment;
  /** The terminal ID (TID) from the bank: 8 characters, such as "V1800001". */
  readonly terminal: string | undefined;
  /** The merchant ID (MID) from the bank: 10 characters. */
  readonly merchantId: string | undefined;
  /** Shown on the payment page. Cyrillic is allowed. */
  readonly merchantName: string | undefined;
  /** Your RSA 2048 key: a file's path, or its content as PEM, DER or Base64. */
  readonly privateKey: KeySource | undefined;
  /** For an encrypted `privateKey`. */
  readonly passphrase?: string | undefined;
  /** The one currency of the terminal. Default: "EUR". */
  readonly currency?: string | undefined;
  /** How the bank has set the terminal to sign. Default: "MAC_GENERAL". */
  readonly scheme?: Scheme | undefined;
  /** The shop's site. Nothing is sent there. */
  readonly merchantUrl?: string | undefined;
  /** The shop's own address, not the shopper's. */
  readonly merchantEmail?: string | undefined;
  /** Asks the issuer for a 3-D Secure challenge on every payment. Default: the issuer decides. */
  readonly forceChallenge?: boolean | undefined;
  /** Replaces the environment's address, as for the sandbox. */
  readonly gatewayUrl?: string | undefined;
  /** Replaces BORICA's built-in key with public keys or certificates. Never your own certificate. */
  readonly gatewayKeys?: KeySource | readonly KeySource[] | undefined;
  /** How long to wait for a reply. Default: 30 000; at most 60 000. */
  readonly timeoutMs?: number | undefined;
}

export interface BoricaClientOptions extends TerminalOptions {
  /** The clock for TIMESTAMP, which must be within 15 minutes of BORICA's. */
  readonly now?: (() => Date) | undefined;
}

export interface BoricaOptions extends TerminalOptions {
  /** The .cer file that BORICA gave for `privateKey`. It is never sent: with it, you are warned before it ends. */
  readonly certificate?: KeySource | undefined;
  /** Confines ORDER numbers, for a terminal that another system also uses. Default: 1 to 999999. */
  readonly orderRange?: { readonly first: number; readonly last: number } | undefined;
  /** How many days a hold can be counted on. Default: 30, BORICA's limit; issuers may drop one sooner. */
  readonly holdDays?: number | undefined;
}

export const MAX_TIMEOUT_MS: number = MINUTE;

const orderNumber = z.int().min(1).max(MAX_ORDER);

const terminalSchema = z.strictObject({
  environment: environmentSchema,
  terminal: setting(
    requiredText.toUpperCase().regex(/^[\dA-Z]{8}$/, "must be the bank's 8 Latin letters and digits, such as V1800001"),
  ),
  merchantId: setting(requiredText.regex(/^[\dA-Za-z]{10}$/, "must be the bank's 10 characters, such as 1600000001")),
  merchantName: setting(
    requiredText.max(80, "must have at most 80 characters").regex(/[\p{L}\d]/u, "must have a letter"),
  ),
  privateKey: keySourceSchema,
  passphrase: z.string().optional(),
  currency: setting(
    currencySchema.refine((code) => currencyDigits(code) === 2, "must be a currency with two decimals").default("EUR"),
  ),
  scheme: setting(z.enum(SCHEMES).default("MAC_GENERAL")),
  merchantUrl: setting(addressSchema.refine((url) => url.length <= 250, "must have at most 250 characters").optional()),
  merchantEmail: setting(z.email("must be an e-mail address").max(80).optional()),
  forceChallenge: z.boolean().default(false),
  gatewayUrl: setting(addressSchema.optional()),
  gatewayKeys: z.preprocess(
    (value) => (unpaste(value) === undefined ? undefined : [value].flat()),
    z.array(keySourceSchema).min(1, "must not be an empty list; leave it out to use the built-in key").optional(),
  ),
  ...transportShape({ defaultMs: 30 * SECOND, maxMs: MAX_TIMEOUT_MS }),
});

export type ParsedOptions = z.output<typeof terminalSchema>;

export const clientOptionsSchema: z.ZodType<ParsedOptions & Pick<BoricaClientOptions, "now">> = terminalSchema.extend({
  now: functionSchema<() => Date>().optional(),
});

export const gatewayOptionsSchema: z.ZodType<
  ParsedOptions & { orderRange: { first: number; last: number }; holdDays: number; certificate?: KeySource | undefined }
> = terminalSchema.extend({
  certificate: z.preprocess((value) => (unpaste(value) === undefined ? undefined : value), keySourceSchema.optional()),
  orderRange: z
    .strictObject({ first: orderNumber, last: orderNumber }, "must be { first, last }")
    .refine(({ first, last }) => first <= last, "first must not be above last")
    .default({ first: 1, last: MAX_ORDER }),
  holdDays: z.int().min(1).max(30, "must be at most 30, after which BORICA refuses a capture").default(30),
});
