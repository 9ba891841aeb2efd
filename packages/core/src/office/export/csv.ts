import type { Voice } from "../voice.ts";
import { COLUMNS, type Cell, type Row } from "./table.ts";

/** Without it, Excel reads the file in the computer's old code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** Excel splits by the list separator of the computer's region, which is a semicolon where decimals take a comma. */
const SEPARATORS = { en: ",", bg: ";" } as const;

/** Where a formula could begin: also after a separator, since a reader that expects the other one ignores our quotes. */
const FORMULA_START = /(^\s*|[,;]"*)(?=[=+\-@＝＋－＠])/g;

function encode(voice: Voice, cell: Cell): string {
  if (typeof cell !== "string") {
    return "time" in cell ? voice.calendar.clock(cell.time) : voice.decimal(cell.amount, cell.currency);
  }
  const text = cell.replace(/\p{Cc}/gu, " ").replace(FORMULA_START, "$1'");
  return text === "" ? "" : `"${text.replaceAll('"', '""')}"`;
}

export async function* writeCsv(voice: Voice, batches: AsyncIterable<readonly Row[]>): AsyncGenerator<Uint8Array> {
  const line = (row: Row): string => `${row.map((cell) => encode(voice, cell)).join(SEPARATORS[voice.locale])}\r\n`;
  yield Buffer.from(BYTE_ORDER_MARK + line(COLUMNS.map(([name]) => voice.labels[name])));
  for await (const rows of batches) if (rows.length > 0) yield Buffer.from(rows.map(line).join(""));
}
