import { z } from "zod";
import { baseUrlSchema } from "../../base/parse.ts";
import { requiredText, setting } from "../../base/setting.ts";
import { SECOND } from "../../base/time.ts";
import { type Environment, environmentSchema } from "../environment.ts";
import { type TransportOptions, transportShape } from "../transport.ts";
import { type CostplusLocale, LOCALES, methodSchema } from "./requests.ts";

export interface CostplusClientOptions extends TransportOptions {
  /** From the dashboard: Websites, the site, Integration. A sandbox website's key makes test orders. */
  readonly apiKey: string | undefined;
  /** If set, a completed order of the other kind has the result "wrong_environment". */
  readonly environment?: Environment | undefined;
  /** Default: https://api.costplus.online, for test orders too. */
  readonly baseUrl?: string | undefined;
  /** The website's project id. It is never sent. The gateway stores it, so that payments outlive a change of key. */
  readonly merchantId?: string | undefined;
  /** How long to wait for each reply. Default, and the most: 30 000. */
  readonly timeoutMs?: number | undefined;
}

export interface CostplusOptions extends CostplusClientOptions {
  /** Which orders count as payment. The key decides which are made. */
  readonly environment: Environment;
  /** What the page offers, as a list or with commas. Default: all that are active on the website. */
  readonly paymentMethods?: readonly string[] | string | undefined;
  /** The language of the page. Default: "en-GB". */
  readonly locale?: CostplusLocale | undefined;
  /** How long a link can be paid: 5 to 1440. Default: 30. */
  readonly linkMinutes?: number | undefined;
  /** How long an order with manual capture lasts, and its hold with it: 1 to 28. Default: 7. */
  readonly holdDays?: number | undefined;
}

export interface ClientSettings extends CostplusClientOptions {
  readonly apiKey: string;
  /** With no slash at its end. */
  readonly baseUrl: string;
  readonly timeoutMs: number;
}

export interface Settings extends ClientSettings {
  readonly environment: Environment;
  readonly paymentMethods?: readonly string[] | undefined;
  readonly locale: CostplusLocale;
  readonly linkMinutes: number;
  readonly holdDays: number;
}

const clientShape = {
  apiKey: setting(
    requiredText.max(500).regex(/^[!#-&(-9;-~]+$/, "must be the key alone, with no space, quote or colon"),
  ),
  baseUrl: setting(baseUrlSchema(/\/v1$/).default("https://api.costplus.online")),
  merchantId: setting(
    z
      .string()
      .regex(/^[\w-]{1,64}$/, "must be the website's project id")
      .toLowerCase()
      .optional(),
  ),
  ...transportShape({ defaultMs: 30 * SECOND, maxMs: 30 * SECOND }),
};

export const clientOptionsSchema: z.ZodType<ClientSettings> = z.strictObject({
  ...clientShape,
  environment: setting(environmentSchema.optional()),
});

export const gatewayOptionsSchema: z.ZodType<Settings> = z
  .strictObject({
    ...clientShape,
    environment: environmentSchema,
    paymentMethods: setting(
      z
        .preprocess(
          (value) => (typeof value === "string" ? value.split(/[,;\n]/).filter((name) => /\S/.test(name)) : value),
          z.array(methodSchema).min(1).max(20),
        )
        .optional(),
    ),
    locale: setting(z.enum(LOCALES).default("en-GB")),
    linkMinutes: z.int().min(5).max(1440).default(30),
    holdDays: z.int().min(1).max(28).default(7),
  })
  // It is stored and shown, and the two lie side by side in the dashboard.
  .refine(({ apiKey, merchantId }) => merchantId !== apiKey.toLowerCase(), {
    path: ["merchantId"],
    error: "holds the API key. Give the project id",
  });
