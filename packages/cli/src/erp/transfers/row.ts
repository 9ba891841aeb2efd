import { StotinkaError } from "@stotinka/core";
import type { InfopayTransfer } from "@stotinka/core/infopay";
import { checkTransfer } from "@stotinka/core/internal";
import { EURO, readAmount } from "./amount.ts";
import type { Column, Field } from "./columns.ts";
import { type Row, type Sheet, textOf } from "./sheet.ts";

export interface Transfer extends InfopayTransfer {
  readonly line: number;
}

export const IBAN_SHAPE: RegExp = /\b[A-Z]{2}\d\d(?: ?[A-Z\d]){11,30}\b/i;

/** UTF-8 that was read as windows-1251 or as Latin-1 and saved again, or letters that a code page could not hold. */
const GARBLED =
  /(?:[РС][\u0080-\u00BF\u0402-\u040F\u0452-\u045F\u2013-\u2122]){2}|[ÃÐÑ][\u0080-\u00BF]|\?{2}|\p{L}\?\p{L}/u;

export function cellAt(row: Row, columns: readonly Column[], field: Field): Row["cells"][number] | undefined {
  return row.cells[columns.find((column) => column.field === field)?.index ?? -1];
}

/** Whether the cells are not under their headings, in which case none of them can be trusted. */
function shapeFault(row: Row, columns: readonly Column[], { splitsAtCommas }: Sheet): string | undefined {
  const texts = row.cells.map(textOf);
  const at = columns.find(({ field }) => field === "amount")?.index ?? -1;
  const [amount = "", next = ""] = texts.slice(at);
  const mayBeSplit = typeof row.cells[at] === "string" && !/[.,]\d{1,2}\D*$/.test(amount) && /\d$/.test(amount);
  if (splitsAtCommas && mayBeSplit && /^\d{1,3}(?:\.\d\d?)?\s*(?:€|eur|евро|лв\.?)?$/i.test(next)) {
    return `a comma may have split the amount "${amount},${next}" in two. Write it with a dot and two decimals`;
  }
  if (texts.slice(columns.length).some((text) => text !== "")) {
    return "it has more cells than the header. Put text that holds a separator in double quotes";
  }
  if (texts.some((text) => text.includes("\n") && IBAN_SHAPE.test(text))) {
    return "a cell runs over several lines and holds an IBAN, so a stray quote may have swallowed a row";
  }
  return undefined;
}

/** The transfer in a row, or all that is wrong with it. */
export function readRow(row: Row, columns: readonly Column[], sheet: Sheet): Transfer | string[] {
  const misshapen = shapeFault(row, columns, sheet);
  if (misshapen !== undefined) return [misshapen];
  const text = (field: Field): string => textOf(cellAt(row, columns, field));
  const heading = (field: string): string => columns.find((column) => column.field === field)?.heading ?? field;

  const amount = readAmount(cellAt(row, columns, "amount"));
  const faults = "fault" in amount ? [`${heading("amount")} ${amount.fault}`] : [];
  if (text("currency") !== "" && !EURO.test(text("currency"))) {
    faults.push(`${heading("currency")} must be EUR, and nothing is converted`);
  }
  const level = text("serviceLevel").toUpperCase();
  const serviceLevel = level === "SEPA" || level === "INST" ? level : undefined;
  if (level !== "" && serviceLevel === undefined) faults.push(`${heading("serviceLevel")} must be SEPA or INST`);
  for (const field of (["name", "remittance"] as const).filter((each) => GARBLED.test(text(each)))) {
    faults.push(`${heading(field)} has letters that were garbled in saving. Save the original again as UTF-8`);
  }

  try {
    const transfer = checkTransfer({
      // A stand-in, so that the row's other faults are told in the same run.
      amount: "cents" in amount ? amount.cents : 1,
      creditor: {
        name: text("name"),
        iban: text("iban"),
        country: text("country"),
        city: text("city"),
        street: text("street"),
        postalCode: text("postalCode"),
      },
      remittance: text("remittance"),
      endToEndId: text("endToEndId"),
      serviceLevel,
    });
    return faults.length > 0 ? faults : { line: row.line, ...transfer };
  } catch (error) {
    if (!(error instanceof StotinkaError)) throw error;
    const [, ...named] = error.message.replace(/\.$/, "").split(/[:;] transfer\.(?:creditor\.)?/);
    return [
      ...faults,
      ...named.map((fault) => fault.replace(/^(\w+):/, (_: string, field: string): string => heading(field))),
    ];
  }
}
