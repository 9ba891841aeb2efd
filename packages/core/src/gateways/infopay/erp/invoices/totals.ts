import { StotinkaError } from "../../../../base/errors.ts";
import { MAX_AMOUNT } from "../../request-fields.ts";
import type { InfopayInvoiceDraft, InfopayInvoiceLine } from "./draft.ts";

/** In minor units. */
export interface Sums {
  readonly net: number;
  readonly vat: number;
  readonly gross: number;
}

export interface PricedLine extends InfopayInvoiceLine, Sums {
  readonly netUnitPrice: number;
}

export interface InfopayInvoiceTotals extends Sums {
  readonly lines: readonly PricedLine[];
  /** One for each rate, the highest first. Empty on an invoice without VAT. */
  readonly vatGroups: readonly (Sums & { readonly vatRate: number })[];
  /** The same sums in the alternative currency. */
  readonly alternative: Sums | null;
}

/** How many decimals each kind of factor may have. */
export const DECIMALS: Readonly<Record<"quantity" | "vatRate" | "exchangeRate", number>> = {
  quantity: 4,
  vatRate: 2,
  exchangeRate: 6,
};

function scaled(factor: number, kind: keyof typeof DECIMALS): bigint {
  return BigInt(factor.toFixed(DECIMALS[kind]).replace(".", ""));
}

/** amount × numerator ÷ denominator, with a half rounded up. The product can be too large for a double. */
function share(amount: number, numerator: bigint, denominator: bigint): number {
  return Number((2n * BigInt(amount) * numerator + denominator) / (2n * denominator));
}

function sumsOf(net: number, vat: number): Sums {
  if (net + vat <= MAX_AMOUNT) return { net, vat, gross: net + vat };
  throw new StotinkaError(
    "invalid_input",
    `invoice.lines come to more than ${MAX_AMOUNT} minor units. Check the prices.`,
  );
}

function add(parts: readonly Sums[]): Sums {
  return parts.reduce((sum, { net, vat }) => sumsOf(sum.net + net, sum.vat + vat), sumsOf(0, 0));
}

export function priceLine(line: InfopayInvoiceLine, includesVat: boolean): PricedLine {
  const rate = scaled(line.vatRate ?? 0, "vatRate");
  const whole = scaled(100, "vatRate");
  const netUnitPrice = includesVat ? share(line.unitPrice, whole, whole + rate) : line.unitPrice;
  const net = share(netUnitPrice, scaled(line.quantity, "quantity"), scaled(1, "quantity"));
  return { ...line, netUnitPrice, ...sumsOf(net, share(net, rate, whole)) };
}

function convert({ net, vat }: Sums, rate: number): Sums {
  const at = (amount: number): number => share(amount, scaled(rate, "exchangeRate"), scaled(1, "exchangeRate"));
  return sumsOf(at(net), at(vat));
}

/** Infopay's arithmetic: each line is rounded, a group is the sum of its lines, and the total that of the groups. */
export function totalsOf(draft: InfopayInvoiceDraft): InfopayInvoiceTotals {
  const lines = draft.lines.map((line) => priceLine(line, draft.pricesIncludeVat === true));
  const rates = [...new Set(lines.flatMap(({ vatRate }) => vatRate ?? []))].sort((one, other) => other - one);
  const vatGroups = rates.map((vatRate) => ({ vatRate, ...add(lines.filter((line) => line.vatRate === vatRate)) }));
  const total = add(lines);
  const rate = draft.alternativeCurrency?.rate;
  return { ...total, lines, vatGroups, alternative: rate === undefined ? null : convert(total, rate) };
}
