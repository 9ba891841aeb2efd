import { StotinkaError } from "@stotinka/core";
import { formatMoney } from "@stotinka/core/internal";
import { ListedError } from "../../failure.ts";
import { readInput } from "../../files.ts";
import { counted } from "../../terminal/layout.ts";
import { OTHER_CURRENCY, readAmount } from "./amount.ts";
import { type Column, columnsOf, findHeader, REQUIRED } from "./columns.ts";
import { cellAt, IBAN_SHAPE, readRow, type Transfer } from "./row.ts";
import { MAX_TRANSFERS, type Row, type Sheet, textOf } from "./sheet.ts";

export interface FileOptions {
  readonly sheet?: string;
  readonly encoding?: string;
}

export interface TransfersFile {
  readonly format: string;
  readonly transfers: readonly Transfer[];
  readonly ignoredColumns: readonly string[];
}

const MAX_KIB = 5 * 1024;
const MAX_FAULTS_SHOWN = 50;
const TOTAL = /^(?:(?:grand )?total|sum|общо|всичко|обща сума|общо за плащане)\P{L}*$/iu;
const EXAMPLE = "Name, IBAN, Amount and Reason (or Име, IBAN, Сума and Основание)";

export function totalOf(transfers: readonly Transfer[]): number {
  return transfers.reduce((sum, { amount }) => sum + amount, 0);
}

/** The content tells the format: programs put either under any name. */
async function readSheet(path: string, file: string, options: FileOptions): Promise<Sheet> {
  const bytes = readInput(path, MAX_KIB);
  const opening = bytes.toString("hex", 0, 4);
  if (opening === "504b0304") return (await import("./xlsx.ts")).readXlsx(bytes, file, options.sheet);
  if (opening !== "d0cf11e0") return (await import("./csv.ts")).readCsv(bytes, file, options.encoding);
  throw new StotinkaError(
    "invalid_input",
    `${file} is an old .xls workbook, or has a password. Save it as plain XLSX.`,
  );
}

function headerFault(columns: readonly Column[]): string | undefined {
  const missing = REQUIRED.find((field) => columns.every((column) => column.field !== field));
  if (missing !== undefined)
    return `has no column for the ${missing === "remittance" ? "reason" : missing}. It needs ${EXAMPLE}`;
  for (const { field, heading, index } of columns.filter((column) => column.field !== undefined)) {
    const twin = columns.slice(index + 1).find((column) => column.field === field);
    if (twin !== undefined) return `has both "${heading}" and "${twin.heading}", which mean the same. Rename one`;
    if (field === "amount" && OTHER_CURRENCY.test(heading))
      return `has "${heading}", but transfers are in euro, and nothing is converted`;
  }
  return undefined;
}

function isTotal(row: Row, columns: readonly Column[]): boolean {
  const texts = row.cells.map(textOf);
  const isLabelled = texts.some((text) => TOTAL.test(text));
  const isBare = texts.filter((text) => text !== "").length === 1 && textOf(cellAt(row, columns, "amount")) !== "";
  return (isLabelled || isBare) && !texts.some((text) => IBAN_SHAPE.test(text));
}

/** A row of totals is a control sum, which finds a row that was lost or changed. */
function totalFault(row: Row, columns: readonly Column[], total: number): string | undefined {
  const amount = readAmount(cellAt(row, columns, "amount"));
  if ("fault" in amount) return `the total ${amount.fault}`;
  const [stated, found] = [formatMoney(amount.cents, "EUR"), formatMoney(total, "EUR")];
  return amount.cents === total ? undefined : `it gives a total of ${stated}, but the rows above add up to ${found}`;
}

function readBody(sheet: Sheet, header: Row, columns: readonly Column[]): { transfers: Transfer[]; faults: string[] } {
  const transfers: Transfer[] = [];
  const faults: string[] = [];
  const headings = header.cells.map(textOf).join();
  const body = sheet.rows.filter((row) => row.cells.map(textOf).join() !== headings);
  for (const row of body) {
    const texts = row.cells.map(textOf).filter((text) => text !== "");
    let found: readonly (string | undefined)[] = [];
    if (row.line < header.line) {
      const isTransfer = texts.length >= REQUIRED.length && texts.some((text) => IBAN_SHAPE.test(text));
      if (isTransfer) found = ["it looks like a transfer, but stands above the header"];
    } else if (row === body.at(-1) && isTotal(row, columns)) {
      if (faults.length === 0) found = [totalFault(row, columns, totalOf(transfers))];
    } else if (texts.length === 1) {
      found = ["it has only one cell, so it is no transfer. Complete it, or remove it"];
    } else {
      const transfer = readRow(row, columns, sheet);
      if (Array.isArray(transfer)) found = transfer;
      else transfers.push(transfer);
    }
    const told = found.filter((fault) => fault !== undefined);
    if (told.length > 0) faults.push(`line ${row.line}: ${told.join("; ")}.`);
  }
  return { transfers, faults };
}

/** Every transfer of a file, or an error that names each bad row. `file` is what the user called it. */
export async function readTransfers(path: string, file: string, options: FileOptions): Promise<TransfersFile> {
  const refuse = (fault: string): StotinkaError => new StotinkaError("invalid_input", `${file} ${fault}.`);
  const sheet = await readSheet(path, file, options);
  const header = findHeader(sheet.rows)?.row;
  if (header === undefined) throw refuse(`has no header. It needs a row that names the columns ${EXAMPLE}`);
  const columns = columnsOf(header);
  const fault = headerFault(columns);
  if (fault !== undefined) throw refuse(`on line ${header.line} ${fault}`);
  if (sheet.rows.length - sheet.rows.indexOf(header) - 1 > MAX_TRANSFERS) {
    throw refuse(`has more than ${MAX_TRANSFERS} rows. Split it`);
  }

  const { transfers, faults } = readBody(sheet, header, columns);
  if (faults.length > 0) {
    const more = faults.length > MAX_FAULTS_SHOWN ? [`and ${faults.length - MAX_FAULTS_SHOWN} more.`] : [];
    const message = `${file} has ${counted(faults.length, "bad row")}, so nothing was sent.`;
    throw new ListedError("invalid_input", message, [...faults.slice(0, MAX_FAULTS_SHOWN), ...more]);
  }
  if (transfers.length === 0) throw refuse("has no transfers under its header");
  if (!Number.isSafeInteger(totalOf(transfers))) throw refuse("adds up to more than can be counted. Check the amounts");
  const ignored = columns.filter(({ field, heading }) => field === undefined && heading !== "");
  return { format: sheet.format, transfers, ignoredColumns: ignored.map(({ heading }) => heading) };
}
