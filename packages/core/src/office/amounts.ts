import { StotinkaError } from "../base/errors.ts";
import { fromDecimal } from "../base/money.ts";
import { Refusal } from "./problems.ts";

// Amounts as people type them: "49,90", "€1,249.90", "1 249,90 лв."

const SIGNS: Readonly<Record<string, string>> = {
  "€": "EUR",
  ЕВРО: "EUR",
  $: "USD",
  "£": "GBP",
  ЛВ: "BGN",
  "ЛВ.": "BGN",
};
const MARK = String.raw`[€$£]|ЕВРО|ЛВ\.?|[A-Z]{3}`;
const TYPED = new RegExp(String.raw`^(${MARK})? ?(\d[\d.,' ]{0,24}?) ?(${MARK})?$`);

/** Each way to write a number, with its whole part and its fraction. */
const NOTATIONS: readonly RegExp[] = [
  /^(\d+)(?:[.,](\d+))?$/,
  /^([1-9]\d{0,2}(?:[ ']\d{3})+)(?:[.,](\d+))?$/,
  /^([1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?$/,
  /^([1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/,
];

interface TypedAmount {
  /** What it can mean, in major units: "1,249" is 1.249 or 1249. Empty if it is no amount. */
  readonly decimals: string[];
  readonly currencies: string[];
}

export function readAmount(typed: string): TypedAmount {
  const [, before, number = "", after] = TYPED.exec(typed.normalize("NFKC").trim().toUpperCase()) ?? [];
  const decimals = NOTATIONS.flatMap((notation) => {
    const [, whole, fraction] = notation.exec(number) ?? [];
    if (whole === undefined) return [];
    const units = whole.replace(/\D/g, "").replace(/^0+(?=\d)/, "");
    return fraction === undefined ? units : `${units}.${fraction}`;
  });
  return { decimals, currencies: [before, after].flatMap((mark) => (mark === undefined ? [] : (SIGNS[mark] ?? mark))) };
}

/** Minor units to move. What could mean two amounts, or names another currency, is refused. */
export function amountToMove(typed: string, currency: string): number {
  const { decimals, currencies } = readAmount(typed);
  const [decimal] = decimals;
  try {
    const clear = decimal !== undefined && decimals.length === 1 && currencies.every((each) => each === currency);
    const amount = clear ? fromDecimal(decimal, currency) : 0;
    if (amount > 0) return amount;
  } catch (error) {
    if (!(error instanceof StotinkaError)) throw error;
  }
  throw new Refusal("bad_amount");
}
