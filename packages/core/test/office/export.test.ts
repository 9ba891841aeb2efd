import { Readable } from "node:stream";
import { parse } from "csv-parse/sync";
import readWorkbook, { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { writeXlsx } from "../../src/office/export/xlsx.ts";
import { Voice } from "../../src/office/voice.ts";
import { query } from "../support/databases.ts";
import { openScriptedShop, SUCCEEDED } from "../support/scripted-shop.ts";
import { DAY } from "../support/shop.ts";
import { bytesOf, deskOf } from "./desk.ts";

const TEXTS = [
  ...["=1+1", "+359 88", "-2+3", "@SUM(A1)", "＝1", 'a";=1+1;"', "a,=1"],
  ...['Тениска "Рила", <b>L</b> & 🎁', "000123", "]]> &amp;"],
];

async function shopWithTexts() {
  const shop = await openScriptedShop();
  for (const [index, description] of TEXTS.entries()) {
    await shop.start({ reference: `r${index}`, description });
    shop.clock.advance(1000);
  }
  return shop;
}

/** One payment, copied until there are 1,200. */
async function bigShop() {
  const shop = await openScriptedShop();
  await shop.start();
  const columns = (await query(shop.database, "select name from pragma_table_info('stotinka_payments')")).map(
    ({ name }) => (name === "id" || name === "token" ? `${name} || n` : `"${String(name)}"`),
  );
  await query(
    shop.database,
    `insert into stotinka_payments with recursive copies(n) as (select 1 union all select n + 1 from copies where n < 1199)
     select ${columns.join()} from stotinka_payments, copies`,
  );
  return shop;
}

test("exports a month with exact amounts, as Bulgarian Excel reads them", async () => {
  const shop = await openScriptedShop();
  const payment = await shop.start({ description: "Поръчка 1", amount: 123_456_789_01 });
  await (await shop.attempt(payment)).notify(SUCCEEDED);
  await shop.payments.refund(payment.id, { key: "r", amount: 7 });
  shop.clock.advance(30 * DAY);
  await shop.start({ reference: "April" });
  const desk = deskOf(shop, { locale: "bg" });
  const month = { from: "2026-03-01", to: "2026-03-31" };

  const file = await desk.export({ format: "csv", ...month });
  expect(file.name).toBe("payments_2026-03-01_2026-03-31.csv");
  const csv = await bytesOf(file);
  expect([...csv.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(parse(csv, { bom: true, delimiter: ";", columns: true })).toMatchObject([
    {
      Дата: "2026-03-02 11:00:00",
      Описание: "Поръчка 1",
      Сума: "123456789,01",
      Възстановени: "0,07",
      Нето: "123456788,94",
    },
  ]);

  const [sheet, ...others] = await readWorkbook(await bytesOf(desk.export({ format: "xlsx", ...month })));
  expect([sheet?.sheet, sheet?.data.length, others]).toEqual(["Плащания", 2, []]);
  const [date, ...cells] = sheet?.data[1] ?? [];
  expect(Number(date) / 1000).toBeCloseTo(Date.parse("2026-03-02T11:00Z") / 1000, 2);
  expect(cells.slice(0, 11)).toEqual([
    ...["order-1", "order-1", "Поръчка 1", "Платено", "EUR", 123456789.01, 0, 123456789.01, 0.07, 0, 123456788.94],
  ]);
});

test("gives money that came in another currency a row of its own, and keeps every digit of a huge amount", async () => {
  const shop = await openScriptedShop();
  const payment = await shop.start({ amount: Number.MAX_SAFE_INTEGER });
  await (await shop.attempt(payment)).notify({ state: "succeeded", moved: { amount: 1234, currency: "KWD" } });
  const rows = await readSheet(await bytesOf(deskOf(shop).export({ format: "xlsx" })));
  expect(rows.map((row) => [5, 6, 8, 17].map((column) => row[column]))).toEqual([
    ["Currency", "Amount", "Captured", "Needs review"],
    ["EUR", "90071992547409.91", 0, "Different amount"],
    ["KWD", 0, 1.234, "Different amount"],
  ]);
});

test.for(["en", "bg"])("lets no text become a formula in a CSV in %s, whichever separator reads it", async (locale) => {
  const csv = await bytesOf(deskOf(await shopWithTexts(), { locale }).export({ format: "csv" }));
  const rows = parse(csv, { bom: true, delimiter: locale === "bg" ? ";" : ",", from: 2 });
  const descriptions = rows.map((row) => row[3] ?? "").reverse();
  expect(descriptions.map((text) => text.replaceAll("'", ""))).toEqual(TEXTS);
  expect(descriptions.slice(-3)).toEqual(TEXTS.slice(-3));
  expect(
    csv
      .toString()
      .split(/[,;\n]/)
      .filter((cell) => /^"*[=+\-@＝]/.test(cell)),
  ).toEqual([]);
});

test("keeps every text as it was typed in an XLSX", async () => {
  const rows = await readSheet(await bytesOf(deskOf(await shopWithTexts()).export({ format: "xlsx" })));
  expect(
    rows
      .slice(1)
      .map((row) => row[3])
      .reverse(),
  ).toEqual(TEXTS);
});

test("writes a zip whose directory has the same flags as its parts", async () => {
  const zip = await bytesOf(deskOf(await shopWithTexts()).export({ format: "xlsx" }));
  const entry = zip.lastIndexOf("PK\x01\x02");
  const part = zip.readUInt32LE(entry + 42);
  expect([zip.readUInt16LE(entry + 8), zip.readUInt16LE(part + 6)]).toEqual([8, 8]);
});

test("goes on to another sheet when one is full", async () => {
  const batches = Readable.from([[["a"], ["b"], ["c"]], [], [["d"], ["e\uffff"]]]);
  const chunks: Uint8Array[] = [];
  for await (const chunk of writeXlsx(new Voice("en", "UTC"), batches, 3)) chunks.push(chunk);
  const sheets = await readWorkbook(Buffer.concat(chunks));
  expect(sheets.map(({ sheet, data }) => [sheet, ...data.map(([first]) => first)])).toEqual([
    ["Payments", "Date", "a", "b"],
    ["Payments 2", "Date", "c", "d"],
    ["Payments 3", "Date", "e"],
  ]);
});

test("exports every payment once, and reads the ledger only as fast as the file is read", async () => {
  const shop = await bigShop();
  let read = 0;
  function describe(payments: readonly unknown[]) {
    read += payments.length;
    return new Map();
  }
  const desk = deskOf(shop, { orders: { describe } });
  const reader = (await desk.export({ format: "csv" })).body.getReader();
  await reader.read();
  await desk.count();
  await reader.cancel();
  expect(read).toBeLessThanOrEqual(500);

  const rows = await readSheet(await bytesOf(desk.export({ format: "xlsx" })));
  expect([rows.length, new Set(rows.map((row) => row[19])).size]).toEqual([1201, 1201]);
});

test("breaks off an export when the ledger fails, so that half a file cannot pass for whole", async () => {
  const shop = await bigShop();
  const describe = () => shop.payments.close().then(() => new Map());
  const file = await deskOf(shop, { orders: { describe } }).export({ format: "csv" });
  await expect(bytesOf(file)).rejects.toThrow(/ledger_unavailable/);
  expect(shop.logs.join()).toContain("An export failed half-way.");
});
