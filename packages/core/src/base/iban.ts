import { isValidIBAN } from "ibantools";
import { z } from "zod";
import { foldLookAlikes } from "./look-alikes.ts";

/** An IBAN as people type or paste it, in its electronic form. Undefined unless its length and check digits hold. */
export function readIban(text: string): string | undefined {
  const iban = foldLookAlikes(text)
    .replace(/[\s\p{Cf}\p{Pd}.]/gu, "")
    .replace(/^IBAN:?/, "");
  return isValidIBAN(iban) ? iban : undefined;
}

export const ibanSchema: z.ZodType<string, string> = z
  .string({ error: ({ input }) => (input === undefined ? "is not set" : "must be a string") })
  .max(100, "is too long for an IBAN")
  .transform((text) => readIban(text) ?? "")
  .refine((iban) => iban !== "", "is not a valid IBAN; look for a mistyped or missing character");
