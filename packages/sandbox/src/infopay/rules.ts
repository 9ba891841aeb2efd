import { invalid, type Rule, textThat } from "../rules.ts";
import { isDay } from "./calendar.ts";
import { parseDecimal } from "./decimal.ts";
import { isIban } from "./iban.ts";

/** A JSON number, as a whole number of its smallest units. */
export function decimal(places: number): Rule<number> {
  return (value, path) => {
    const units = typeof value === "number" ? parseDecimal(String(value), places) : undefined;
    if (units === undefined) throw invalid(path, `must be a number, not negative, with at most ${places} decimals`);
    return units;
  };
}

export const iban: Rule<string> = textThat(isIban, "is refused: IBAN is not valid!");
export const day: Rule<string> = textThat(isDay, "must be a date as YYYY-MM-DD");
