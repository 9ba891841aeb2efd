import { z } from "zod";
import { currencyDigits } from "../../../base/money.ts";

export interface ReportedAmount {
  /** In minor units. Null if the bank's figure is not a whole number of them: it is never rounded. */
  readonly amount: number | null;
  readonly currency: string;
  /** The bank's own figure, for a person to read. */
  readonly reported: string;
}

// A comma before three digits could as well be grouping thousands.
const DECIMAL = /^([+-]?)(\d{1,16})(?:\.(\d{0,30})|,(\d{1,2}))?$/;

function minorUnits(decimal: string, currency: string): number | null {
  const [, sign, whole, afterDot, afterComma] = DECIMAL.exec(decimal) ?? [];
  const fraction = afterDot ?? afterComma ?? "";
  const digits = currencyDigits(currency);
  if (whole === undefined || /[^0]/.test(fraction.slice(digits))) return null;
  const amount = Number(whole + fraction.slice(0, digits).padEnd(digits, "0"));
  if (!Number.isSafeInteger(amount)) return null;
  return sign === "-" && amount > 0 ? -amount : amount;
}

/** One odd figure gives a null amount, and leaves the rest of a statement readable. */
export const reportedAmountSchema: z.ZodType<ReportedAmount> = z
  .object({
    amount: z.union([z.string().trim(), z.number().transform(String)]),
    currency: z.string().trim().toUpperCase(),
  })
  .transform(({ amount, currency }) => ({ amount: minorUnits(amount, currency), currency, reported: amount }));
