import { toDecimal } from "@stotinka/core/internal";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { editBytes, editText, near, oneOf, place, textEdits } from "../../core/test/hostile/mutations.ts";
import { cpuMs, expectHidden, forAll, valueOrRefusal } from "../../core/test/hostile/property.ts";
import { shop as holder } from "../../core/test/infopay/fixtures.ts";
import { certificate, certificateRequest } from "../../core/test/certificates.ts";
import { readAmount } from "../src/erp/transfers/amount.ts";
import { readTransfers } from "../src/erp/transfers/read.ts";
import { IBANS, newUser, workbook } from "./support.ts";

const [BG, DE] = IBANS;
const HEADER = ["Име", "IBAN", "Сума", "Основание"];
const ROWS = [HEADER, ["Мария Петрова", BG, 1250.5, "Фактура 1042"], ["Роза ЕООД", DE, 49.9, "Наем"]];
const CSV = ROWS.map((cells) => cells.join(";")).join("\r\n");
const XLSX = workbook({ Преводи: ROWS });
const cents = fc.integer({ min: 1, max: 99_999_999_999 });

function newReader() {
  const { save, path } = newUser();
  return (content: string | Uint8Array) => {
    save("file", content);
    return valueOrRefusal(() => readTransfers(path("file"), "file", {}));
  };
}

/** The workbook with one of its XML parts changed. */
function withPart(at: number, change: (xml: string) => string) {
  const parts = unzipSync(XLSX);
  const [name, xml] = oneOf(Object.entries(parts), at);
  return zipSync({ ...parts, [name]: strToU8(change(strFromU8(xml))) });
}

test("an amount keeps its digits or is refused, and is read back in each spelling", async () => {
  const digits = (figure: string) => figure.replace(/\D/g, "").replace(/^0+|0+$/g, "");
  await forAll(
    near("1250.50", "1 250,5 €", "1,250.50"),
    (text) => {
      const read = readAmount(text);
      if ("cents" in read) expect(digits(String(read.cents))).toBe(digits(text.normalize("NFKC")));
    },
    5,
  );
  await forAll(
    fc.tuple(cents, fc.constantFrom("", " ", "'", ","), fc.constantFrom("", " €")),
    ([amount, group, sign]) => {
      const grouped = toDecimal(amount, "EUR").replace(/\B(?=(\d{3})+\.)/g, group);
      expect(readAmount(grouped + sign)).toEqual({ cents: amount });
    },
  );
});

test("a file's amounts are read back, with any separator and in any encoding", () => {
  const read = newReader();
  const saving = fc.tuple(fc.constantFrom(";", ",", "\t"), fc.constantFrom("utf8", "utf16le", "utf16be", "win1251"));
  return forAll(
    fc.tuple(fc.array(cents, { minLength: 1 }), saving),
    async ([amounts, [separator, encoding]]) => {
      const rows = [HEADER, ...amounts.map((amount) => ["Роза ЕООД", BG, toDecimal(amount, "EUR"), "Наем"])];
      const file = await read(iconv.encode(rows.map((cells) => cells.join(separator)).join("\n"), encoding));
      expect(file?.transfers.map(({ amount }) => amount)).toEqual(amounts);
    },
    1 / 2,
  );
});

test("a damaged file is refused, or pays nobody who was not in it", async () => {
  const read = newReader();
  expect((await read(XLSX))?.transfers).toHaveLength(2);
  const files = fc.oneof(
    near(CSV),
    fc
      .tuple(fc.constantFrom(XLSX, iconv.encode(CSV, "win1251"), iconv.encode(CSV, "utf16le")), textEdits)
      .map(([bytes, edits]) => editBytes(bytes, edits)),
    fc.tuple(place, textEdits).map(([at, edits]) => withPart(at, (xml) => editText(xml, edits))),
  );
  await forAll(
    files,
    async (content) => {
      for (const { creditor, amount } of (await read(content))?.transfers ?? []) {
        expect([BG, DE]).toContain(creditor.iban);
        expect(Number.isSafeInteger(amount) && amount > 0).toBe(true);
      }
    },
    2,
  );
});

test("a damaged key, request or certificate is described or refused, and never shown", () => {
  const { stotinka, save } = newUser();
  const key = holder.privateKey.export({ type: "pkcs8", format: "der" });
  const files = fc.constantFrom<Uint8Array>(
    key,
    Buffer.from(holder.keyPem),
    certificate(holder),
    certificateRequest(holder),
  );
  return forAll(
    fc.tuple(files, textEdits),
    async ([bytes, edits]) => {
      save("file", editBytes(bytes, edits));
      const { json, stdout, stderr } = await stotinka("keys inspect file --json");
      expect(json().error?.code, stdout).not.toBe("unexpected");
      expectHidden(stdout + stderr, holder.keyPem.split("\n").slice(1, -3));
    },
    1 / 2,
  );
});

const MIB = 1024 * 1024;
const SHEET = 2;

test("a hidden row is found however its XML is spelled, and a million empty rows at the end do no harm", async () => {
  const read = newReader();
  expect(await read(withPart(SHEET, (xml) => xml.replace('<row r="3"', "<row hidden = '1' r='3'")))).toBeUndefined();
  expect((await read(`${CSV}\n${";;;\n".repeat(MIB)}`))?.transfers).toHaveLength(2);
});

test.for<[string, () => string | Uint8Array]>([
  ["a row of 100,000 cells", () => `${HEADER.join(";")}${";".repeat(100_000)}`],
  ["many columns over many rows", () => `${HEADER.join(";")}${";x".repeat(100_000)}\n${"a;b\n".repeat(2000)}`],
  ["a quarter of a million short rows", () => `${CSV}\n${"a;b\n".repeat(MIB / 4)}`],
  ["a cell of spaces", () => `${CSV}${" ".repeat(MIB / 4)}x`],
  ["a cell of colour codes that never end", () => `${CSV}${"\u001B[;".repeat(MIB / 16)}\u001B]${";".repeat(MIB / 16)}`],
  ["a line of end-of-file marks", () => `${CSV}${"\u001A ".repeat(MIB / 8)}x`],
  ["rows that are never closed", () => withPart(SHEET, (xml) => xml + '<row hidden="1" '.repeat(MIB / 16))],
  ["elements nested 100,000 deep", () => withPart(SHEET, (xml) => xml.replace("<row", `${"<a>".repeat(100_000)}<row`))],
  ["a far row in single quotes", () => withPart(SHEET, (xml) => xml.replace('<row r="3"', "<row r='90000000'"))],
  ["a far row with an exponent", () => withPart(SHEET, (xml) => xml.replace('<row r="3"', '<row r="9e7"'))],
])("a file with %s is read or refused in time", async ([, make]) => {
  const [read, content] = [newReader(), make()];
  expect(await cpuMs(() => read(content))).toBeLessThan(3000);
});
