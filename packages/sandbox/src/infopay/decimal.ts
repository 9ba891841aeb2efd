/** Reads an unsigned decimal as a whole number of its smallest units: `49.9` with 2 places is 4990. */
export function parseDecimal(text: string, places: number): number | undefined {
  const [, whole, fraction = ""] = /^(\d{1,11})(?:\.(\d*))?$/.exec(text) ?? [];
  if (whole === undefined || fraction.length > places) return undefined;
  return Number(whole + fraction.padEnd(places, "0"));
}

export function formatCents(cents: number): string {
  const digits = String(Math.abs(cents)).padStart(3, "0");
  return `${cents < 0 ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
