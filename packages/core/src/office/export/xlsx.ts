import { constants, deflateRawSync } from "node:zlib";
import { Zip, ZipPassThrough } from "fflate";
import type { Voice } from "../voice.ts";
import type { Row } from "./table.ts";
import { SHEET_END, otherParts, rowXml, sheetPath, sheetStart } from "./workbook.ts";

/** Excel's limit, with the headings. */
const SHEET_ROWS = 1_048_576;
/** Well short of 4 GiB, past which a part would need Zip64. */
const SHEET_BYTES = 2 ** 31;
const DEFLATE = 8;
/**
 * "The sizes follow the data", shifted as fflate takes it. By itself it says so in a part's header and not in the
 * directory, and a strict reader may call a file corrupt where the two differ.
 */
const SIZES_FOLLOW = { flag: 0b1000 >> 1 };

/** Compresses with Node's own zlib. Flushed pieces of raw deflate, one after another, are one valid stream. */
class Part extends ZipPassThrough {
  override compression: number = DEFLATE;

  protected override process(chunk: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(chunk, { finishFlush }), final);
  }
}

/** Rows past a sheet's limit go on to another sheet. */
export async function* writeXlsx(
  voice: Voice,
  batches: AsyncIterable<readonly Row[]>,
  sheetRows: number = SHEET_ROWS,
): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error !== null) throw error;
    written.push(chunk);
  });
  function open(path: string): Part {
    const part = new Part(path);
    Object.assign(part, SIZES_FOLLOW);
    zip.add(part);
    return part;
  }

  let sheets = 1;
  let sheet = { part: open(sheetPath(sheets)), rows: 1 };
  let xml = sheetStart(voice);
  for await (const rows of batches) {
    for (const row of rows) {
      if (sheet.rows === sheetRows || sheet.part.size > SHEET_BYTES) {
        sheet.part.push(Buffer.from(xml + SHEET_END), true);
        sheet = { part: open(sheetPath(++sheets)), rows: 1 };
        xml = sheetStart(voice);
      }
      xml += rowXml(voice, row, ++sheet.rows);
    }
    sheet.part.push(Buffer.from(xml));
    xml = "";
    yield Buffer.concat(written.splice(0));
  }
  sheet.part.push(Buffer.from(xml + SHEET_END), true);
  for (const [path, content] of otherParts(voice.labels.payments, sheets)) open(path).push(Buffer.from(content), true);
  zip.end();
  yield Buffer.concat(written);
}
