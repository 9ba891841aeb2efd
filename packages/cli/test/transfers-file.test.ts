import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readAmount } from "../src/erp/transfers/amount.ts";
import { IBANS, newUser, workbook } from "./support.ts";

const [BG, DE] = IBANS;
const HEADER = "Име;IBAN;Сума;Основание";
const CLEAN = `${HEADER}\nМария Петрова;${BG};1250.50;Фактура 1042\nРоза ЕООД;${DE};49.90;Наем, януари\n`;
const EXPECTED = [`Мария Петрова|${BG}|125050|Фактура 1042`, `Роза ЕООД|${DE}|4990|Наем, януари`];
const CELLS = [
  HEADER.split(";"),
  ["Мария Петрова", BG, 1250.5, "Фактура 1042"],
  ["Роза ЕООД", DE, { stored: "49.899999999999999" }, "Наем, януари"],
];

async function read(content: string | Uint8Array, flags = "") {
  const { stotinka, save } = newUser();
  save("file", content);
  const { code, json, stderr } = await stotinka(`erp pay file --dry-run --json ${flags}`.trim());
  const transfers: { creditor: { name: string; iban: string }; amount: number; remittance: string }[] =
    json().transfers ?? [];
  return {
    code,
    stderr,
    rows: transfers.map(({ creditor, amount, remittance }) =>
      [creditor.name, creditor.iban, amount, remittance].join("|"),
    ),
  };
}

test.each<[string, string | Uint8Array]>([
  ["UTF-8", CLEAN],
  ["a byte-order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR alone", CLEAN.replaceAll("\n", "\r")],
  ["windows-1251", iconv.encode(CLEAN, "win1251")],
  ["UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(";", "\t"), "utf16le", { addBOM: true })],
  ["UTF-16 with no mark", iconv.encode(CLEAN, "utf16be")],
  ["commas and quotes", CLEAN.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
  ["decimal commas and grouped digits", CLEAN.replace("1250.50", "1\u00A0250,5 €").replace("49.90", "49,90")],
  ["a title, a sep line and empty rows", `sep=;\nПреводи от ${DE}, януари\n;;;\n${CLEAN.replace("\n", "\n\n")};;;\n`],
  ["spaces, lower case and Cyrillic in an IBAN", CLEAN.replace(BG, " ВG80 bnbg 9661 1020 3456 78 ")],
  ["a row of totals", `${CLEAN}Общо:;;1 300,40;\n`],
  ["the header twice", CLEAN.replace("\nРоза", `\n${HEADER}\nРоза`)],
  ["other headings", CLEAN.replace(HEADER, "Beneficiary name; IBAN на получателя ;AMOUNT (EUR);Reference")],
  ["a column that is not sent", CLEAN.replace(/^(?=.)/gm, "№;")],
  ["colour codes", CLEAN.replace("Мария", "\u001B[32mМария\u001B[0m")],
  ["XLSX", workbook({ Преводи: CELLS })],
  ["XLSX with a title and a sheet of notes", workbook({ Бележки: [["x"]], Преводи: [["Януари"], [], ...CELLS] })],
])("a file with %s gives the same transfers", async (_, content) => {
  expect(await read(content)).toMatchObject({ code: 0, rows: EXPECTED });
});

const withRow = (row: string) => `${CLEAN}${row}\nИван;${BG};1;Последен\n`;
const COMMAS = "Name,IBAN,Amount,Reason,City";
const WESTERN = iconv.encode(`${COMMAS}\nJosé Müller,${DE},5.00,Rent,Köln`, "win1252");

test.each<[string, string | Uint8Array, RegExp]>([
  ["an ambiguous amount", withRow(`Иван;${BG};1,234;Наем`), /line 4: Сума "1,234" could be 1234 or about 1/],
  [
    "a mistyped IBAN and a long name",
    withRow(`${"Я".repeat(36)};${BG.slice(0, -1)}9;5;Наем`),
    /line 4: Име must have at most 35.*; IBAN is not a valid IBAN/,
  ],
  ["no reason", withRow(`Иван;${BG};5;`), /line 4: Основание must not be empty/],
  ["a separator in a reason", withRow(`Иван;${BG};5;Наем; януари`), /line 4: it has more cells/],
  ["a bad row under a cell of two lines", withRow(`Иван;${BG};5;"Наем\nмай"\n\nИван;${BG};x;Наем`), /line 7: Сума/],
  ["an open quote", withRow(`"Иван;${BG};5;Наем`), /quote on line 4/],
  ["quotes that swallow a row", withRow(`Иван;${BG};5;"Наем\nПетър;${DE};6;Ток"`), /line 4: .*swallowed/],
  ["a decimal comma that splits an amount", `${COMMAS}\nIvan,${BG},12,50,Rent`, /line 2: a comma may have split/],
  ["thousands that split an amount", `${COMMAS}\nIvan,${BG},1,250.00,Rent,`, /line 2: a comma may have split/],
  ["a wrong total", `${CLEAN}Общо;;1300,41;\n`, /line 4: .*total of 1300.41 EUR.*1300.40 EUR/],
  ["a transfer above the header", `Иван;${BG};5;Наем\n${CLEAN}`, /line 1: .*above the header/],
  ["amounts in lev", CLEAN.replace("Сума", "Сума (лв.)"), /line 1 .*nothing is converted/],
  ["another currency", `${HEADER};Валута\nИван;${BG};5;Наем;USD`, /line 2: Валута must be EUR/],
  ["two columns of amounts", CLEAN.replace(HEADER, `${HEADER};Стойност`), /both "Сума" and "Стойност"/],
  ["no header", CLEAN.replace(`${HEADER}\n`, ""), /has no header/],
  ["letters lost in saving", withRow(`????? ????;${BG};5;Наем`), /line 4: Име has letters that were garbled/],
  [
    "UTF-8 that was read as windows-1251",
    withRow(`${iconv.decode(Buffer.from("Петър"), "win1251")};${BG};5;Наем`),
    /line 4: .*garbled/,
  ],
  ["a Western code page", WESTERN, /line 2 does not look like Bulgarian.*--encoding/],
  ["one bad byte in UTF-8", Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xe9])]), /damaged character on line 4/],
  ["too many rows", CLEAN + `И;${BG};1;Н\n`.repeat(10_000), /more than 10000 rows/],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /old .xls/],
  ["a cut workbook", workbook({ A: CELLS }).subarray(0, 300), /damaged workbook/],
  [
    "a third of a cent in a workbook",
    workbook({ A: [[], ...CELLS, [], ["Иван", BG, 1.234, "Наем"]] }),
    /line 6: .*more than two decimals/,
  ],
  ["a filtered row", workbook({ A: CELLS }, { 3: 'hidden="1"' }), /hidden or filtered rows, the first on line 3/],
  ["two sheets of transfers", workbook({ A: CELLS, B: CELLS }), /--sheet with one of "A", "B"/],
  ["a workbook that unpacks to too much", workbook({ A: [["x".repeat(34_000_000)]] }), /more than 32 MiB/],
])("%s is refused, and the cause is named", async (_, content, cause) => {
  const { code, stderr, rows } = await read(content);
  expect(stderr).toMatch(cause);
  expect([code, rows]).toEqual([2, []]);
});

test("what is in doubt can be said by an option", async () => {
  expect((await read(WESTERN, "--encoding windows-1252")).rows).toEqual([`José Müller|${DE}|500|Rent`]);
  expect((await read(workbook({ A: CELLS.slice(0, 2), B: CELLS }), "--sheet B")).rows).toEqual(EXPECTED);
});

test("windows-1251 with a Latin letter in a Cyrillic word, and quotes in a name, is read as it is", async () => {
  const { rows } = await read(iconv.encode(`${HEADER}\n"Poза" ЕООД;${BG};5;Наем`, "win1251"));
  expect(rows).toEqual([`"Poза" ЕООД|${BG}|500|Наем`]);
});

test("a control sum and a repeated row are heeded", async () => {
  expect(await read(CLEAN, "--total 1300,40")).toMatchObject({ code: 0 });
  expect((await read(CLEAN, "--total 1300.00")).stderr).toContain("--total is 1300.00 EUR");
  expect((await read(`${CLEAN}Мария;${BG};1250,5;фактура 1042`)).stderr).toMatch(/Line 4 repeats .* line 2/);
});

test.each(
  Object.entries({
    "5": 500,
    "0,5": 50,
    "1.234,56": 123456,
    "1,234.56": 123456,
    "1 234": 123400,
    "1'234.50": 123450,
    "1.234.567": 123456700,
    "EUR 12.30": 1230,
    "12.3400": 1234,
  }),
)("%s is %i cents", (text, cents) => {
  expect(readAmount(text)).toEqual({ cents });
});

test.each(
  Object.entries({
    "1.234": "could be",
    "12,000": "could be",
    "1234.567": "decimals",
    "-5": "negative",
    "(5.00)": "negative",
    "0,00": "zero",
    "5 лв.": "euro",
    "1.23E+05": "scientific",
    "12 34": "not an amount",
    "1,23,456.00": "not an amount",
    "999999999999": "more than",
  }),
)("%s is refused: %s", (text, fault) => {
  expect(readAmount(text)).toEqual({ fault: expect.stringContaining(fault) });
});
