import { StotinkaError } from "@stotinka/core";
import { currencyDigits } from "@stotinka/core/internal";
import { ConfigService } from "@vendure/core";
import type { Host } from "./host.ts";

// Vendure scales every currency by one precision, so that 100 yen is 10000. The ledger counts ISO minor units.

function extraDigits({ injector }: Host, currency: string): number {
  return (injector.get(ConfigService).entityOptions.moneyStrategy.precision ?? 2) - currencyDigits(currency);
}

function shift(amount: number, digits: number, currency: string): number {
  const factor = 10 ** Math.abs(digits);
  if (digits >= 0) return amount * factor;
  if (amount % factor === 0) return amount / factor;
  throw new StotinkaError(
    "invalid_input",
    `the amount has a fraction that ${currency} or the MoneyStrategy's precision cannot express. Round the prices.`,
  );
}

export function toMinorUnits(host: Host, amount: number, currency: string): number {
  return shift(amount, -extraDigits(host, currency), currency);
}

/** For a line of an order, which may have a fraction that the total has not. */
export function nearestMinorUnits(host: Host, amount: number, currency: string): number {
  return Math.round(amount / 10 ** extraDigits(host, currency));
}

export function toVendureMoney(host: Host, amount: number, currency: string): number {
  return shift(amount, extraDigits(host, currency), currency);
}
