import { toDecimal } from "@stotinka/core/internal";
import type { Locale } from "./document.ts";

export function showMoney({ amount, currency }: { amount: number; currency: string }, locale: Locale): string {
  const decimal = toDecimal(amount, currency);
  return `${locale === "bg" ? decimal.replace(".", ",") : decimal} ${currency}`;
}
