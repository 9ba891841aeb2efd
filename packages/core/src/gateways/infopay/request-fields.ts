import { z } from "zod";
import { amountSchema } from "../../base/parse.ts";
import { oneLine } from "../../base/text.ts";

/** Eleven digits and two decimals: the ERP API's limit, and few enough to be exact as a JSON number. */
export const MAX_AMOUNT: number = 10 ** 13 - 1;

export const wireAmountSchema: z.ZodType<number, number> = amountSchema.refine(
  (amount) => amount <= MAX_AMOUNT,
  `must be at most ${MAX_AMOUNT} minor units`,
);

/** Text on one line. What is too long is refused, since cutting it could lose the reference that it ends in. */
export function textSchema(maxLength: number): z.ZodType<string, string> {
  return z
    .string()
    .overwrite(oneLine)
    .min(1, "must not be empty")
    .max(maxLength, `must have at most ${maxLength} characters`);
}

/** Forms and databases give "" or null for what was left out, and Infopay wants it omitted. */
export function omissible<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | undefined>> {
  const isBlank = (value: unknown): boolean => value === null || (typeof value === "string" && value.trim() === "");
  return z.preprocess((value) => (isBlank(value) ? undefined : value), schema.optional()).optional();
}

export const remittanceSchema: z.ZodType<string, string> = textSchema(70);
export const endToEndIdSchema: z.ZodType<string, string> = textSchema(35);

/** An id of Infopay's. A segment of dots would survive percent-encoding and lead to another path. */
export const idSchema: z.ZodType<string, string> = textSchema(200).refine(
  (id) => !/^\.+$/.test(id),
  "must be an id that Infopay gave",
);

export const daySchema: z.ZodType<string, string> = z
  .string("must be a day as text, such as 2027-01-15")
  .trim()
  .pipe(z.iso.date("must be a day, such as 2027-01-15"));

export const countrySchema: z.ZodType<string, string> = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z]{2}$/, "must be a two-letter country code, such as BG");

/** Checks that the caller's idea of the currency, if it has one, is the only one that this transfer can have. */
export function onlyCurrency(currency: string): z.ZodOptional<z.ZodType<string>> {
  return z
    .string()
    .trim()
    .toUpperCase()
    .refine((code) => code === currency, `must be ${currency} for this kind of transfer; nothing is converted`)
    .optional();
}
