import type { BigNumberInput } from "@medusajs/framework/types";
import { MathBN } from "@medusajs/framework/utils";
import { currencyDigits, fromDecimal } from "@stotinka/core/internal";

/** Medusa's amounts are unrounded major units, in any of three shapes. 23.988 EUR gives 2399: half goes up. */
export function toMinor(amount: BigNumberInput, currency: string): number {
  const digits = currencyDigits(currency);
  const decimal = MathBN.convert(amount, digits);
  return (decimal.isNegative() ? -1 : 1) * fromDecimal(decimal.abs().toFixed(digits), currency);
}
