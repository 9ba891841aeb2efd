import { fromDecimal } from "@stotinka/core/internal";
import { type Cell, textOf } from "./sheet.ts";

export type Reading = { readonly cents: number } | { readonly fault: string };

export const EURO: RegExp = /^(?:eur|euro|€|евро)$/i;
export const OTHER_CURRENCY: RegExp = /bgn|лв|лева|usd|gbp|chf|[$£]/i;

/** Each gives the whole part and the decimals. None fits "1,234" or "1.234". */
const SPELLINGS: readonly RegExp[] = [
  /^(\d+)(?:[.,](\d{1,2}|\d\d0{2,}))?$/,
  /^([1-9]\d{0,2}(?: \d{3})+)(?:[.,](\d{1,2}))?$/,
  /^([1-9]\d{0,2}(?:,\d{3})+)\.(\d{1,2})$/,
  /^([1-9]\d{0,2}(?:\.\d{3})+),(\d{1,2})$/,
  /^([1-9]\d{0,2}(?:,\d{3}){2,}|[1-9]\d{0,2}(?:\.\d{3}){2,})$/,
];

/** Why something that fits no spelling is refused. The first that fits counts. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^[-−–(]|-$/, "is negative"],
  [OTHER_CURRENCY, "is not in euro, and nothing is converted"],
  [/^\d+[.,]\d{3,}$/, "has more than two decimals. Round it"],
  [/^[\d.,]+e[+-]?\d+$/i, "is in scientific notation, which drops digits. Format the column as numbers"],
  [/^\d{4}-\d\d-\d\d$/, "is a date: the spreadsheet may have taken an amount for one. Type it again"],
];

/** An amount in euro, as people write it. What could be read in two ways is refused. */
export function readAmount(cell: Cell | undefined): Reading {
  const written = textOf(cell);
  const refuse = (fault: string): Reading => ({ fault: `"${written.slice(0, 40)}" ${fault}` });
  if (written === "") return { fault: "is empty" };
  if (written.length > 40) return refuse("is too long for an amount");
  const text = written
    .normalize("NFKC")
    .replace(/^(?:euro?|€)\s*|\s*(?:euro?|€|евро)$/i, "")
    .replace(/^['+]/, "")
    .replace(/[\s'’]+/g, " ");
  if (typeof cell === "string" && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    const [whole = "", rest = ""] = text.split(/[.,]/);
    return refuse(`could be ${whole}${rest} or about ${whole}. Write it with two decimals, such as ${whole}${rest}.00`);
  }
  const [, whole, decimals = "0"] =
    SPELLINGS.map((spelling) => spelling.exec(text)).find((found) => found !== null) ?? [];
  if (whole === undefined)
    return refuse(FAULTS.find(([sign]) => sign.test(text))?.[1] ?? "is not an amount, such as 1234.50");
  const digits = whole.replace(/\D/g, "").replace(/^0+(?=\d)/, "");
  if (digits.length > 11) return refuse("is more than one transfer can carry");
  const cents = fromDecimal(`${digits}.${decimals}`, "EUR");
  return cents > 0 ? { cents } : refuse("is zero. Remove the row");
}
