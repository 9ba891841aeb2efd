import { z } from "zod";
import { addressSchema, amountSchema, currencySchema, labelSchema, proseSchema } from "../base/parse.ts";
import type { Series } from "../model/choices.ts";
import { type Customer, customerSchema } from "../model/customer.ts";
import type { Line, Locale, Metadata, PaymentRecord } from "../model/records.ts";
import { accountNameSchema } from "./account-option.ts";

export interface StartInput {
  readonly account: string;
  /** The cart, order or checkout that is paid for. It is paid once. */
  readonly reference: string;
  /** Minor units. */
  readonly amount: number;
  readonly currency: string;
  /** Default "automatic". */
  readonly capture?: "automatic" | "manual" | undefined;
  /** Shown to the shopper. Default: the reference. */
  readonly description?: string | undefined;
  /** Where the shopper goes once it is paid. It is trusted: never take it from a request. */
  readonly returnUrl: string;
  /** Where "back to the shop" leads while it is not paid. Default: the front page of `returnUrl`'s site. */
  readonly cancelUrl?: string | undefined;
  /** A language tag. Bulgarian is the default, and every other language gets English. */
  readonly locale?: string | undefined;
  /** Its `id` opens that customer's stored cards to whoever has `payUrl`: take it from the shop's login only. */
  readonly customer?: Customer | undefined;
  readonly scope?: string | undefined;
  readonly lines?: readonly Line[] | undefined;
  /** False rules out Apple Pay, Google Pay and their like. Default true. */
  readonly wallets?: boolean | undefined;
  /**
   * Asks the shopper to let the shop charge the card by itself later: for varying amounts, or for a fixed one.
   * `frequency` is passed to the gateway, and is at least 2, the default. It needs `customer.id`.
   */
  readonly series?:
    { readonly type: "variable" } | { readonly type: "fixed"; readonly frequency?: number | undefined } | undefined;
  /** Stops new attempts. Default: in 24 hours. */
  readonly expiresAt?: Date | undefined;
  /** Up to 4 KiB. It is kept for good, so leave personal data out. */
  readonly metadata?: Metadata | undefined;
}

type Defaulted = "capture" | "locale" | "scope" | "wallets" | "metadata";

/** A `StartInput` that has been checked, with its defaults. */
export interface Wish extends Omit<StartInput, Defaulted>, Pick<PaymentRecord, Defaulted> {
  readonly series?: Series | undefined;
}

export const scopeSchema: z.ZodType<string, string | undefined> = z.union([z.literal(""), labelSchema]).default("");

export const localeSchema: z.ZodType<Locale, string | undefined> = z
  .string()
  .default("bg")
  .transform((tag): Locale => (/^\s*bg\b|^\s*bg_/i.test(tag) ? "bg" : "en"));

const wishSchema = z.strictObject({
  account: accountNameSchema,
  reference: labelSchema,
  amount: amountSchema,
  currency: currencySchema,
  capture: z.enum(["automatic", "manual"]).default("automatic"),
  description: proseSchema(1000).optional(),
  returnUrl: addressSchema,
  cancelUrl: addressSchema.optional(),
  locale: localeSchema,
  customer: customerSchema.optional(),
  scope: scopeSchema,
  lines: z
    .array(
      z.object({
        name: proseSchema(500),
        quantity: z.number().positive(),
        amount: z.int(),
        vatRate: z.number().min(0).max(100).optional(),
        delivery: z.boolean().optional(),
      }),
    )
    .max(1000)
    .optional(),
  wallets: z.boolean().default(true),
  series: z
    .discriminatedUnion("type", [
      z.strictObject({ type: z.literal("variable") }),
      z.strictObject({ type: z.literal("fixed"), frequency: z.int().min(2).max(9999).default(2) }),
    ])
    .optional(),
  expiresAt: z.date().optional(),
  metadata: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))
    .refine((metadata) => Buffer.byteLength(JSON.stringify(metadata)) <= 4096, "must fit in 4 KiB")
    .default({}),
});

export const startSchema: z.ZodType<Wish> = wishSchema;

/** What only a purchase has. */
export type Purchase = "reference" | "amount" | "capture" | "lines" | "wallets";

export const addCardSchema: z.ZodType<Omit<Wish, Purchase>> = wishSchema.omit({
  reference: true,
  amount: true,
  capture: true,
  lines: true,
  wallets: true,
});
