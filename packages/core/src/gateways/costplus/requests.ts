import { z } from "zod";
import { addressSchema, amountSchema, currencySchema, labelSchema, proseSchema } from "../../base/parse.ts";

export const LOCALES = ["en-GB", "de-DE", "nl-NL", "nl-BE", "fr-BE", "sv-SE", "no-NO", "da-DK"] as const;
export type CostplusLocale = (typeof LOCALES)[number];

// prettier-ignore
const LINE_TYPES = [
  "physical", "digital", "discount", "shipping_fee", "sales_tax", "gift_card", "store_credit", "surcharge",
] as const;

export interface CostplusLine {
  /** Unique in its order. */
  readonly id: string;
  /** Default: "physical", or "discount" below zero. */
  readonly type?: (typeof LINE_TYPES)[number] | undefined;
  readonly name: string;
  readonly quantity: number;
  /** For one, with tax, in minor units. */
  readonly unitAmount: number;
  /** 21 for 21 %. */
  readonly vatRate?: number | undefined;
  readonly url?: string | undefined;
  readonly imageUrl?: string | undefined;
}

export interface CostplusAddress {
  /** Street, number and town. */
  readonly address?: string | undefined;
  readonly postalCode?: string | undefined;
  /** ISO 3166-1 alpha-2. */
  readonly country?: string | undefined;
}

export interface CostplusCustomer extends CostplusAddress {
  readonly id?: string | undefined;
  readonly email?: string | undefined;
  readonly firstName?: string | undefined;
  readonly lastName?: string | undefined;
  readonly phones?: readonly string[] | undefined;
  readonly ip?: string | undefined;
  readonly userAgent?: string | undefined;
  readonly additionalAddresses?: readonly (CostplusAddress & { readonly type: string })[] | undefined;
}

export interface CostplusOrderRequest {
  readonly amount: number;
  readonly currency: string;
  /** Your own id. Cost+ does not keep it unique. */
  readonly reference?: string | undefined;
  readonly description?: string | undefined;
  readonly returnUrl?: string | undefined;
  /** After a cancellation, an expiry or an error. */
  readonly failureUrl?: string | undefined;
  readonly webhookUrl?: string | undefined;
  readonly locale?: CostplusLocale | undefined;
  /** An ISO 8601 duration. Default: "PT30M". A hold ends with it, so `captureMode` needs it. */
  readonly expirationPeriod?: string | undefined;
  /** What the page offers. */
  readonly paymentMethods?: readonly string[] | undefined;
  /** Methods to start on, in order. `paymentUrl` then leads straight to the first. */
  readonly preselect?: readonly string[] | undefined;
  /** "delayed" captures by itself when `expirationPeriod` ends. Default: a sale. */
  readonly captureMode?: "manual" | "delayed" | undefined;
  readonly customer?: CostplusCustomer | undefined;
  /** They must add up to `amount`. */
  readonly lines?: readonly CostplusLine[] | undefined;
}

export interface CostplusRefundRequest {
  readonly amount: number;
  /** Your own id, by which the refund can be found if the reply is lost. */
  readonly reference?: string | undefined;
  readonly description?: string | undefined;
  readonly extra?: Readonly<Record<string, string | number | boolean>> | undefined;
  /** They must add up to `amount`, and need `currency`. */
  readonly lines?: readonly CostplusLine[] | undefined;
  readonly currency?: string | undefined;
}

/** A capture or a void: of an amount, or of so many of one line. */
export interface CostplusHoldRequest {
  readonly amount?: number | undefined;
  readonly line?: { readonly id: string; readonly quantity: number } | undefined;
  readonly description?: string | undefined;
  /** An order's `etag`. The call is then refused if the order has changed. */
  readonly ifMatch?: string | undefined;
}

export const MAX_LINES = 250;

/** It goes into a path. */
export const idSchema: z.ZodType<string> = z.string().regex(/^[\w-]{1,128}$/, "must be an id that Cost+ gave");

/** The list of methods grows, so only the form is checked. "Apple Pay" is "apple-pay". */
export const methodSchema: z.ZodType<string> = z
  .string()
  .trim()
  .toLowerCase()
  .overwrite((name) => name.replace(/[\s_]+/g, "-"))
  .regex(/^[a-z][a-z\d-]{1,40}$/, "must be a method's name, such as credit-card");

const text = proseSchema(1000).optional();
const methods = z.array(methodSchema).min(1).max(20).optional();
const addressShape = {
  address: text,
  postalCode: text,
  country: z
    .string()
    .toUpperCase()
    .regex(/^[A-Z]{2}$/, "must be two letters, such as SE")
    .optional(),
};

const linesSchema: z.ZodType<readonly CostplusLine[]> = z
  .array(
    z.strictObject({
      id: labelSchema,
      type: z.enum(LINE_TYPES).optional(),
      name: proseSchema(1000),
      quantity: z.int().positive(),
      unitAmount: z.int(),
      vatRate: z.number().min(0).max(100).optional(),
      url: addressSchema.optional(),
      imageUrl: addressSchema.optional(),
    }),
  )
  .max(MAX_LINES)
  .refine((lines) => new Set(lines.map(({ id }) => id)).size === lines.length, "must each have an id of their own");

export function linesAddUp({ amount, lines }: Pick<CostplusOrderRequest, "amount" | "lines">): boolean {
  return lines === undefined || lines.reduce((sum, line) => sum + line.unitAmount * line.quantity, 0) === amount;
}

const UNBALANCED = { path: ["lines"], error: "must add up to the amount. Add a line for the rest, or give none" };

export const orderRequestSchema: z.ZodType<CostplusOrderRequest> = z
  .strictObject({
    amount: amountSchema,
    currency: currencySchema,
    reference: labelSchema.optional(),
    description: text,
    returnUrl: addressSchema.optional(),
    failureUrl: addressSchema.optional(),
    webhookUrl: addressSchema.optional(),
    locale: z.enum(LOCALES).optional(),
    expirationPeriod: z
      .string()
      .regex(/^P(?=.*[1-9])(\d+D)?(T(?=\d)(\d+H)?(\d+M)?(\d+S)?)?$/, "must be a duration such as PT30M or P7D")
      .optional(),
    paymentMethods: methods,
    preselect: methods,
    captureMode: z.enum(["manual", "delayed"]).optional(),
    customer: z
      .strictObject({
        ...addressShape,
        id: text,
        email: text,
        firstName: text,
        lastName: text,
        phones: z.array(proseSchema(500)).max(5).optional(),
        ip: text,
        userAgent: text,
        additionalAddresses: z
          .array(z.strictObject({ ...addressShape, type: labelSchema }))
          .max(5)
          .optional(),
      })
      .optional(),
    lines: linesSchema.optional(),
  })
  .refine(linesAddUp, UNBALANCED)
  .refine(({ captureMode, expirationPeriod }) => captureMode === undefined || expirationPeriod !== undefined, {
    path: ["expirationPeriod"],
    error: "is needed with captureMode, or the hold ends after 30 minutes. Give one such as P7D",
  });

export const refundRequestSchema: z.ZodType<CostplusRefundRequest> = z
  .strictObject({
    amount: amountSchema,
    reference: labelSchema.optional(),
    description: text,
    extra: z.record(labelSchema, z.union([z.string().max(1000), z.number(), z.boolean()])).optional(),
    lines: linesSchema.optional(),
    currency: currencySchema.optional(),
  })
  .refine(linesAddUp, UNBALANCED)
  .refine(({ lines, currency }) => !lines || currency, { path: ["currency"], error: "is needed with lines" });

export const holdRequestSchema: z.ZodType<CostplusHoldRequest> = z
  .strictObject({
    amount: amountSchema.optional(),
    line: z.strictObject({ id: labelSchema, quantity: z.int().positive() }).optional(),
    description: text,
    ifMatch: z
      .string()
      .regex(/^[!-~]{1,200}$/, "must be an order's etag")
      .optional(),
  })
  .refine(({ amount, line }) => amount === undefined || line === undefined, "takes an amount or a line, not both");
