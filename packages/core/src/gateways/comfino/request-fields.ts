import { z } from "zod";
import { requiredText } from "../../base/setting.ts";

/** Nulls are left out of a request; 0 and false are kept. */
export function optional<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | undefined>> {
  return z.preprocess((value) => value ?? undefined, schema.optional()).optional();
}

export const orderIdSchema: z.ZodType<string> = requiredText
  .min(1)
  .max(36)
  // A path of dots would name another resource, however it was encoded.
  .regex(/^(?!\.+$)[^\p{Cc}\p{Cs}]+$/u, "must be more than dots, with no control characters");

export const productTypeSchema: z.ZodType<string> = z
  .string()
  .regex(/^[\w-]{1,64}$/, "must be a product type, such as PAY_LATER");

export const productTypesSchema: z.ZodType<string[]> = z
  .array(productTypeSchema)
  .min(1, "must not be empty, which would block every offer")
  .max(50);

export const personNameSchema: z.ZodType<string> = requiredText
  .trim()
  .min(2, "must have at least 2 characters")
  .max(63, "must have at most 63 characters");

export const emailSchema: z.ZodType<string> = requiredText
  .trim()
  .max(254)
  .regex(/^[^\s@]+@[^\s@]+\.[^\s@.]+$/, "must be an e-mail address");

/** A Polish number becomes nine digits. Any other is passed on, for Comfino to judge. */
export const phoneSchema: z.ZodType<string> = requiredText
  .max(100)
  .transform((text) => text.replace(/[\s\p{Pd}\p{Cf}()./]/gu, "").replace(/^(\+|00)?48(?=\d{9}$)/, ""))
  .refine((digits) => /^(?!\+48|0048)\+?\d{9,17}$/.test(digits), "must be nine digits, or start with a country code");

/** A NIP is often written with dashes, or after "PL". */
export const taxIdSchema: z.ZodType<string> = z
  .string()
  .max(40)
  .transform((text) => text.replace(/[\s\p{Pd}]/gu, "").replace(/^PL/i, ""));
