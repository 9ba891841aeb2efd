const DECIMALS: Readonly<Record<string, number>> = { ISK: 0, JPY: 0, KRW: 0, BHD: 3, JOD: 3, KWD: 3, OMR: 3, TND: 3 };

/** Gives NaN for a fraction of a minor unit. */
export function toMinor(decimal: string, currency: string): number {
  const [whole = "", fraction = ""] = decimal.split(".");
  const minor = Number(whole + fraction.padEnd(3, "0")) / 10 ** (3 - (DECIMALS[currency] ?? 2));
  return Number.isInteger(minor) ? minor : NaN;
}

export function toMajor(amount: number, currency: string): string {
  const decimals = DECIMALS[currency] ?? 2;
  return (amount / 10 ** decimals).toFixed(decimals);
}
