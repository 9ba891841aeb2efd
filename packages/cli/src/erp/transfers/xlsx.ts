import { StotinkaError } from "@stotinka/core";
import { strFromU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { findHeader } from "./columns.ts";
import type { Cell, Figure, Row, Sheet } from "./sheet.ts";

const MAX_UNPACKED_MIB = 32;
/** The reader makes room for every cell up to the last, filled or not. */
const MAX_CELLS = 2_000_000;
const DAMAGED = "is a damaged workbook. Open it in a spreadsheet, and save it again.";

function refuse(file: string, fault: string): StotinkaError {
  return new StotinkaError("invalid_input", `${file} ${fault}`);
}

function unpack(bytes: Buffer, file: string): Record<string, Uint8Array> {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) =>
      /\.(xml|rels)$/.test(name) && (size += originalSize) <= MAX_UNPACKED_MIB * 2 ** 20,
  });
  if (size > MAX_UNPACKED_MIB * 2 ** 20) throw refuse(file, `unpacks to more than ${MAX_UNPACKED_MIB} MiB. Split it.`);
  if (!("xl/workbook.xml" in parts)) throw refuse(file, "is a zip, but no XLSX workbook. Save it as XLSX or CSV.");
  return parts;
}

const TAG = /<(?:\w+:)?(row|c)\s([^<>]*)/g;
const HIDDEN = /(?<![\w-])hidden\s*=\s*["'](?:1|true)["']/;
const PLACE = /(?<![\w-])r\s*=\s*["']([^"']*)/;

/** Refuses what the reader would pass over in silence, or choke on. Gives the cells that it will make room for. */
function checkWorksheet(xml: string, file: string, room: number): number {
  let [width, height] = [1, 0];
  for (const [, tag, attributes = ""] of xml.matchAll(TAG)) {
    const place = PLACE.exec(attributes)?.[1];
    const [, letters = "", line] = /^([A-Z]{0,3})(\d+)$/.exec(place ?? "") ?? [];
    // The reader would take "9e9" for a line.
    if (place !== undefined && line === undefined) throw refuse(file, DAMAGED);
    // Whoever filters a list means to pay what is left in sight.
    if (tag === "row" && HIDDEN.test(attributes)) {
      throw refuse(file, `has hidden or filtered rows, the first on line ${line ?? "?"}. Delete them, or show them.`);
    }
    const column = Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    [width, height] = [Math.max(width, column), Math.max(height, Number(line ?? 0))];
  }
  if (width * height <= room) return width * height;
  throw refuse(file, `has cells as far down as line ${height}. Copy the transfers into a new workbook.`);
}

/** A spreadsheet shows 15 digits, and what lies beyond them is the noise of binary fractions. */
function figureOf(stored: string): Figure {
  return { figure: String(Number(Number(stored).toPrecision(15))) };
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return value.toJSON().slice(0, 10);
  if (typeof value === "object" && value !== null && "figure" in value) return { figure: String(value.figure) };
  return typeof value === "string" || typeof value === "boolean" ? String(value) : "";
}

async function readSheets(bytes: Buffer, file: string): Promise<{ name: string; rows: Row[] }[]> {
  try {
    const parts = unpack(bytes, file);
    let room = MAX_CELLS;
    // A worksheet may have any name.
    for (const xml of Object.values(parts).map((part) => strFromU8(part))) {
      if (xml.includes("sheetData")) room -= checkWorksheet(xml, file, room);
    }
    // Packed again, so that the reader gets only what has been measured.
    const sheets = await readWorkbook(Buffer.from(zipSync(parts, { level: 0 })), { parseNumber: figureOf });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, index): Row => ({ line: index + 1, cells: cells.map(cellOf) }))
        .filter(({ cells }) => cells.some((cell) => cell !== "")),
    }));
  } catch (error) {
    if (error instanceof StotinkaError) throw error;
    throw refuse(file, DAMAGED);
  }
}

export async function readXlsx(bytes: Buffer, file: string, wanted: string | undefined): Promise<Sheet> {
  const sheets = await readSheets(bytes, file);
  const fitting = sheets.filter(({ name, rows }) =>
    wanted === undefined ? findHeader(rows) !== undefined : name === wanted,
  );
  if (fitting.length > 1 || (fitting.length === 0 && wanted !== undefined)) {
    const names = (fitting.length > 1 ? fitting : sheets).map(({ name }) => `"${name}"`).join(", ");
    const fault = fitting.length > 1 ? "has transfers on several sheets" : "has no sheet of this name";
    throw refuse(file, `${fault}. Give --sheet with one of ${names}.`);
  }
  const { name = "", rows = [] } = fitting[0] ?? {};
  return { format: `XLSX, sheet "${name}"`, rows, splitsAtCommas: false };
}
