import { currencyDigits, toDecimal } from "../../base/money.ts";
import { DAY, SECOND } from "../../base/time.ts";
import type { Voice } from "../voice.ts";
import { COLUMNS, type Cell, type Row } from "./table.ts";

// The XML parts of a workbook, after ECMA-376.

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const MEDIA_TYPE: string = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** A cell names its style by its place here. Those of amounts are in the order of their decimals. */
const FORMATS = ["General", "@", "yyyy\\-mm\\-dd\\ hh:mm:ss", "0", "0.0", "0.00", "0.000", "0.0000"];
const STYLES = { text: 1, time: 2, amount: 3, heading: FORMATS.length };
const FIRST_CUSTOM_FORMAT = 164;
/** The day number of 1970-01-01. */
const EPOCH_DAY = 25_569;
/** Excel keeps 15 digits of a number. */
const EXACT_BELOW = 1e15;

/** A reader would take `_x0041_` for an escape, and XML cannot hold the other characters at all. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** An inline string is never evaluated, and its text format keeps it so when somebody edits the cell. */
function cellXml(voice: Voice, cell: Cell, place: string, textStyle: number): string {
  if (cell === "") return "";
  if (typeof cell === "string") {
    return `<c r="${place}" s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  }
  if ("time" in cell) {
    const wall = voice.calendar.wallTime(cell.time - (cell.time % SECOND));
    return `<c r="${place}" s="${STYLES.time}"><v>${EPOCH_DAY + wall / DAY}</v></c>`;
  }
  const { amount, currency } = cell;
  if (Math.abs(amount) >= EXACT_BELOW) return cellXml(voice, voice.decimal(amount, currency), place, textStyle);
  return `<c r="${place}" s="${STYLES.amount + currencyDigits(currency)}"><v>${toDecimal(amount, currency)}</v></c>`;
}

/** `number` counts from 1, which is the headings. */
export function rowXml(voice: Voice, row: Row, number: number): string {
  const style = number === 1 ? STYLES.heading : STYLES.text;
  const cells = row.map((cell, index) => cellXml(voice, cell, `${String.fromCharCode(65 + index)}${number}`, style));
  return `<row r="${number}">${cells.join("")}</row>`;
}

export function sheetStart(voice: Voice): string {
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const widths = COLUMNS.map(
    ([, width], at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  const headings = COLUMNS.map(([name]) => voice.labels[name]);
  return (
    `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>` +
    `<cols>${widths.join("")}</cols><sheetData>${rowXml(voice, headings, 1)}`
  );
}

export const SHEET_END: string = "</sheetData></worksheet>";

export function sheetPath(number: number): string {
  return `xl/worksheets/sheet${number}.xml`;
}

function counted(name: string, items: readonly string[]): string {
  return `<${name} count="${items.length}">${items.join("")}</${name}>`;
}

function styles(): string {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (format: number, fontId: number): string =>
    `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const custom = FORMATS.slice(1).map((code, index) => ({ code, id: FIRST_CUSTOM_FORMAT + index }));
  const parts = [
    counted(
      "numFmts",
      custom.map(({ code, id }) => `<numFmt numFmtId="${id}" formatCode="${code}"/>`),
    ),
    counted("fonts", [font(""), font("<b/>")]),
    counted("fills", [fill("none"), fill("gray125")]),
    counted("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    counted("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    counted("cellXfs", [style(0, 0), ...custom.map(({ id }) => style(id, 0)), style(0, 1)]),
    counted("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ];
  return `<styleSheet xmlns="${MAIN}">${parts.join("")}</styleSheet>`;
}

function relationships(targets: readonly (readonly [type: string, path: string])[]): string {
  const entries = targets.map(
    ([type, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join("")}</Relationships>`;
}

/** Every part but the sheets, by path. They can be written once the count of sheets is known. */
export function otherParts(title: string, sheetCount: number): [path: string, xml: string][] {
  const numbers = Array.from({ length: sheetCount }, (_, index) => index + 1);
  const sheets = numbers.map(
    (n) => `<sheet name="${n === 1 ? title : `${title} ${n}`}" sheetId="${n}" r:id="rId${n}"/>`,
  );
  const typed = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${MEDIA_TYPE}.${type}+xml"/>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    typed("xl/workbook.xml", "sheet.main"),
    typed("xl/styles.xml", "styles"),
    ...numbers.map((number) => typed(sheetPath(number), "worksheet")),
  ];
  const parts = {
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/styles.xml": styles(),
    "xl/_rels/workbook.xml.rels": relationships([
      ...numbers.map((number) => ["worksheet", sheetPath(number).replace("xl/", "")] as const),
      ["styles", "styles.xml"],
    ]),
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join("")}</Types>`,
  };
  return Object.entries(parts).map(([path, xml]) => [path, DECLARATION + xml]);
}
