/** `12.00` is 1200. The text has already passed the check of its format. */
export function parseAmount(text: string): number {
  return Number(text.replace(".", ""));
}

export function formatAmount(minorUnits: number): string {
  const digits = String(minorUnits).padStart(3, "0");
  return `${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
