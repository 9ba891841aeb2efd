import { StotinkaError } from "@stotinka/core";
import { CsvError, parse } from "csv-parse/sync";
import { decode } from "../decode.ts";
import { findHeader, HEADER_WITHIN } from "./columns.ts";
import { MAX_TRANSFERS, type Row, type Sheet } from "./sheet.ts";

const SEPARATORS: Readonly<Record<string, string>> = { ";": "semicolons", ",": "commas", "\t": "tabs", "|": "bars" };

/** Gives the rows up to a quote that is never closed, and the line on which that row begins. */
function split(text: string, delimiter: string): { rows: Row[]; brokenAt?: number } {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      // Companies are written as "Роза" ЕООД, by hand and without CSV's doubling.
      relax_quotes: true,
      relax_column_count: true,
      ltrim: true,
      on_record(cells: string[], { lines }): null {
        if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (error instanceof CsvError) return { rows, brokenAt: line };
    throw error;
  }
}

/** Room for a blank line, or a reason of several lines, with each transfer. */
const MAX_LINES = 5 * MAX_TRANSFERS;

/** A spreadsheet may save a million empty rows below the last one. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ";,\t| \n".includes(text.charAt(end - 1))) end--;
  const lineEnd = text.indexOf("\n", end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd + 1);
}

export async function readCsv(bytes: Buffer, file: string, codePage: string | undefined): Promise<Sheet> {
  const { text: whole, encoding } = await decode(bytes, file, codePage);
  const text = withoutEmptyEnd(whole);
  if (text.split("\n", MAX_LINES + 1).length > MAX_LINES) {
    throw new StotinkaError("invalid_input", `${file} has more than ${MAX_TRANSFERS} rows. Split it.`);
  }
  const top = text.split("\n", HEADER_WITHIN).join("\n");
  // The header tells the separator. Counting them would not: an amount may have a comma, and a reason anything.
  const [delimiter = ","] = Object.keys(SEPARATORS)
    .map((separator) => ({ separator, named: findHeader(split(top, separator).rows)?.named ?? 0 }))
    .sort((a, b) => b.named - a.named)
    .map(({ separator }) => separator);
  const { rows, brokenAt } = split(text, delimiter);
  if (brokenAt !== undefined) {
    throw new StotinkaError("invalid_input", `${file} has a quote on line ${brokenAt} that is not closed. Remove it.`);
  }
  return { format: `CSV in ${encoding}, with ${SEPARATORS[delimiter] ?? ""}`, rows, splitsAtCommas: delimiter === "," };
}
