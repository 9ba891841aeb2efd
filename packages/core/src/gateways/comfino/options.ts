import { z } from "zod";
import { baseUrlSchema, currencySchema, functionSchema } from "../../base/parse.ts";
import { requiredText, setting } from "../../base/setting.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import { type Environment, environmentSchema, otherEnvironment } from "../environment.ts";
import { type TransportOptions, transportShape } from "../transport.ts";

export const HOSTS: Readonly<Record<Environment, { api: string; widget: string }>> = {
  test: { api: "https://api-ecommerce.craty.pl", widget: "https://widget.craty.pl" },
  production: {
    api: "https://api-ecommerce.comfino.pl",
    widget: "https://widget.comfino.pl",
  },
};

/** What the client and the gateway both take. */
export interface ConnectionOptions extends TransportOptions {
  /** Each has its own key. There is no default. */
  readonly environment: Environment;
  readonly apiKey: string | undefined;
  /** After a change of key: notifications that are signed with this one are still believed. */
  readonly previousApiKey?: string | undefined;
  /** Default: Comfino's address for the environment. */
  readonly baseUrl?: string | undefined;
  /** Of Comfino's names and messages, as ISO 639-1. Default: "pl". */
  readonly language?: string | undefined;
  /** Default: "PLN". */
  readonly currency?: string | undefined;
  /** At least 16 characters. */
  readonly userAgent?: string | undefined;
  /** Sent with every call. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** How often a call that is safe to repeat is tried. Default: 3. */
  readonly tries?: number | undefined;
  /** For the first try; each further one gets twice as long, up to a minute. Default: 5000. */
  readonly timeoutMs?: number | undefined;
}

export interface ComfinoClientOptions extends ConnectionOptions {
  /** For all tries of one call. Default: 40 000. */
  readonly totalTimeoutMs?: number | undefined;
  /** Lets `reportError`, `reportRemoval` and `reportAbandonedCart` send data to Comfino. Default: false. */
  readonly reports?: boolean | undefined;
  /** The clock for paywall tokens and error reports. */
  readonly now?: (() => Date) | undefined;
}

export interface ConnectionSettings extends ConnectionOptions {
  readonly apiKey: string;
  readonly language: string;
  readonly currency: string;
  readonly userAgent: string;
  readonly tries: number;
  readonly timeoutMs: number;
}

interface ClientSettings extends ConnectionSettings {
  readonly totalTimeoutMs: number;
  readonly reports: boolean;
  readonly now?: (() => Date) | undefined;
}

/** Set by the client or by HTTP itself. */
const OWN_HEADERS =
  /^(api-(key|language|currency)|user-agent|content-(type|length)|host|connection|transfer-encoding|comfino-(cart-hash|customer-hash|order-signature|track-id))$/i;

const headerValue = z
  .string()
  .max(2000)
  .regex(/^[ -~]*$/, "must be one line of ASCII text");
const keySchema = requiredText
  .max(1000)
  .regex(/^[!-~]+$/, "must have no spaces or accented letters: copy the key again");

const headersSchema = z.record(z.string(), headerValue).superRefine((headers, context) => {
  for (const name of Object.keys(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) context.addIssue("has a name that HTTP does not allow");
    else if (OWN_HEADERS.test(name)) context.addIssue(`cannot set ${name}, which the client sets itself`);
  }
});

export const connectionShape: { [Name in keyof ConnectionSettings]-?: z.ZodType<ConnectionSettings[Name]> } = {
  environment: environmentSchema,
  apiKey: setting(keySchema),
  previousApiKey: setting(keySchema.optional()),
  baseUrl: setting(baseUrlSchema(/\/v1$/).optional()),
  language: setting(
    z
      .string()
      .toLowerCase()
      .regex(/^[a-z]{2}$/, "must be an ISO 639-1 code, such as pl")
      .default("pl"),
  ),
  currency: setting(currencySchema.default("PLN")),
  userAgent: setting(headerValue.min(16, "must have at least 16 characters").default("Stotinka client for Comfino")),
  headers: headersSchema.optional(),
  tries: z.int().min(1).max(10).default(3),
  ...transportShape({ defaultMs: 5 * SECOND, maxMs: MINUTE }),
};

/** Test and live never mix. */
export function checkHost({ environment, baseUrl }: ConnectionSettings, context: z.RefinementCtx): void {
  const other = otherEnvironment(environment);
  if (baseUrl !== HOSTS[other].api) return;
  const message = `is Comfino's ${other} address, but environment is "${environment}". Leave it out`;
  context.addIssue({ code: "custom", path: ["baseUrl"], message });
}

// Not strict, so that the options of an account also make a client.
export const clientOptionsSchema: z.ZodType<ClientSettings> = z
  .object({
    ...connectionShape,
    totalTimeoutMs: z
      .int()
      .positive()
      .max(10 * MINUTE)
      .default(40 * SECOND),
    reports: z.boolean().default(false),
    now: functionSchema<() => Date>().optional(),
  })
  .superRefine(checkHost);
