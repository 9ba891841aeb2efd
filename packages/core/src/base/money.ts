import { StotinkaError } from "./errors.ts";

/** ISO 4217 currencies whose minor unit is not a hundredth. `Intl` follows cash habits instead, and differs. */
const OTHER_EXPONENTS: readonly (readonly [digits: number, codes: string])[] = [
  [0, "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"],
  [3, "BHD IQD JOD KWD LYD OMR TND"],
  [4, "CLF UYW"],
];

const EXPONENTS: ReadonlyMap<string, number> = new Map(
  OTHER_EXPONENTS.flatMap(([digits, codes]) => codes.split(" ").map((code) => [code, digits] as const)),
);

/** How many decimals a currency has. */
export function currencyDigits(currency: string): number {
  return EXPONENTS.get(currency.toUpperCase()) ?? 2;
}

/** Minor units as a decimal in major units: 4990 EUR gives "49.90". */
export function toDecimal(amount: number, currency: string): string {
  if (amount < 0) return `-${toDecimal(-amount, currency)}`;
  const digits = currencyDigits(currency);
  const text = String(amount).padStart(digits + 1, "0");
  return digits === 0 ? text : `${text.slice(0, -digits)}.${text.slice(-digits)}`;
}

/** A decimal in major units as minor units. A fraction of a minor unit is refused, never rounded. */
export function fromDecimal(decimal: string, currency: string): number {
  const digits = currencyDigits(currency);
  const [, whole, fraction = ""] = /^(\d{1,16})(?:\.(\d{1,30}))?$/.exec(decimal) ?? [];
  const amount = Number(`${whole ?? "NaN"}${fraction.slice(0, digits).padEnd(digits, "0")}`);
  if (!Number.isSafeInteger(amount) || /[^0]/.test(fraction.slice(digits))) {
    throw new StotinkaError("invalid_input", `an amount in ${currency} is a decimal with at most ${digits} places.`);
  }
  return amount;
}

/** For messages to merchants: "49.90 EUR". */
export function formatMoney(amount: number, currency: string): string {
  return `${toDecimal(amount, currency)} ${currency}`;
}
