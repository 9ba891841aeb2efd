import type { Line } from "../model/records.ts";

/**
 * An order's lines, made to add up to the amount that is charged. What rounding each line left over goes to the largest.
 * A greater difference means that only a part of the order is being paid, which no lines describe.
 */
export function balancedLines(lines: readonly Line[], amount: number): Line[] | undefined {
  const difference = amount - lines.reduce((sum, line) => sum + line.amount, 0);
  if (lines.length === 0 || lines.length > 1000 || Math.abs(difference) > lines.length) return undefined;
  const largest = lines.reduce((most, line) => (line.amount > most.amount ? line : most));
  return lines.map((line) => ({
    ...line,
    name: line.name.slice(0, 500),
    amount: line.amount + (line === largest ? difference : 0),
  }));
}
