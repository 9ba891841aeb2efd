import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { addDays } from "@stotinka/core/internal";
import { type Sandbox, startSandbox } from "@stotinka/sandbox";
import iconv from "iconv-lite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { today } from "../src/days.ts";
import { IBANS, newUser, workbook } from "./support.ts";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox();
});
afterAll(() => sandbox.close());

const HEADER = ["Име", "IBAN", "Сума", "Основание"];
const rowsOf = (count: number) =>
  Array.from({ length: count }, (_, at) => ["Мария", IBANS[0], "10,50", `Заплата ${at + 1}`]);
const csv = (rows: string[][]) => [HEADER, ...rows].map((row) => row.join(";")).join("\r\n");
const LOG = ".local/state/stotinka/sent";

function open(count = 2, options: Parameters<Sandbox["infopay"]["addCompany"]>[0] = {}) {
  const bank = sandbox.infopay;
  bank.clearFaults();
  const company = bank.addCompany({ syncMs: 0, ...options });
  const user = newUser({
    INFOPAY_ERP_BASE_URL: company.baseUrl,
    INFOPAY_ERP_UNIQUE_ID: company.uniqueId,
    INFOPAY_ERP_ACCESS_TOKEN: company.accessToken,
  });
  user.save("pay.csv", csv(rowsOf(count)));
  const payments = () => bank.outgoingPayments().filter(({ iban }) => iban === company.iban);
  /** Has the second batch meet a fault. */
  const failSecond = (fault: Omit<Parameters<typeof bank.inject>[0], "call">) => {
    let armed = true;
    const watch = (stdout: string) => {
      if (armed && stdout.includes("Batch")) bank.inject({ ...fault, call: "erp.createBulkPayment" });
      armed = false;
    };
    return { watch };
  };
  return {
    ...user,
    ...company,
    bank,
    payments,
    failSecond,
    sizes: () => payments().map(({ entries }) => entries.length),
  };
}

test("501 transfers go in three batches, whose links move exactly the total", async () => {
  const { stotinka, bank, iban, sizes, path } = open(501);
  const { code, json, stderr } = await stotinka("erp pay pay.csv --yes --json");
  expect([code, sizes(), json().total]).toEqual([0, [250, 250, 1], 501 * 1050]);
  expect(stderr).toContain("501 transfers for 5260.50 EUR, in 3 batches");
  for (const { approvalUrl } of json().batches) bank.approveOutgoing(approvalUrl);
  const paid = bank.books().moneyOut.filter((each) => each.iban === iban);
  expect(paid.reduce((sum, { amount }) => sum + amount, 0)).toBe(501 * 1050);
  expect(readFileSync(path(`${LOG}/000001.json`), "utf8")).not.toMatch(/Мария|BG80|Заплата/);
});

test("nothing is sent without a yes", async () => {
  const { stotinka, sizes } = open();
  expect(await stotinka("erp pay pay.csv")).toMatchObject({ code: 2, stderr: expect.stringContaining("--yes") });
  const question = "Send 2 transfers for 21.00 EUR?";
  for (const keys of ["\r", "n", "\u0003"]) {
    expect((await stotinka("erp pay pay.csv", { answers: [[question, keys]] })).code).toBe(130);
  }
  expect(sizes()).toEqual([]);
  expect((await stotinka("erp pay pay.csv", { answers: [[question, "y"]] })).code).toBe(0);
  expect(sizes()).toEqual([2]);
});

test("a bad row in the second batch keeps the first from leaving", async () => {
  const { stotinka, save, sizes } = open();
  save("pay.csv", csv([...rowsOf(300), ["Иван", IBANS[1], "1,234", "Наем"]]));
  expect(await stotinka("erp pay pay.csv --yes")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("line 302"),
  });
  expect(sizes()).toEqual([]);
});

test("the same transfers are not sent twice, however they are saved, until --again", async () => {
  const { stotinka, save, sizes, payments } = open();
  await stotinka("erp pay pay.csv --yes");
  save("1251.csv", iconv.encode(csv(rowsOf(2).reverse()), "win1251"));
  save("utf16.txt", iconv.encode(csv(rowsOf(2)).replaceAll(";", "\t"), "utf16"));
  save(
    "book.xlsx",
    workbook({ A: [HEADER, ["M. Petrova", IBANS[0], 10.5, "заплата 1"], ["Мария", IBANS[0], 10.5, "Заплата  2"]] }),
  );
  for (const file of ["pay.csv", "1251.csv", "utf16.txt", "book.xlsx", "pay.csv --rest"]) {
    const { code, stderr } = await stotinka(`erp pay ${file} --yes`);
    expect([code, sizes()]).toEqual([5, [2]]);
    expect(stderr).toContain(payments()[0]?.scaUrl);
  }
  expect((await stotinka("erp pay 1251.csv --yes --again")).code).toBe(0);
  expect((await stotinka("erp pay pay.csv --yes")).code).toBe(5);
  expect(sizes()).toEqual([2, 2]);
});

test("after a lost reply it stops, and --rest sends only what never left", async () => {
  const { stotinka, sizes, failSecond } = open(510);
  const lost = await stotinka("erp pay pay.csv --yes", failSecond({ fault: "drop_reply" }));
  expect([lost.code, sizes()]).toEqual([4, [250, 250]]);
  expect(lost.stdout).toContain("/infopay/sca/");
  expect(lost.stderr).toMatch(/batch 2, lines 252 to 501[^]*Not sent: 10 transfers.*line 502/);
  const again = await stotinka("erp pay pay.csv --yes");
  expect([again.code, again.stderr]).toEqual([5, expect.stringMatching(/batch 2 .*NO ANSWER/)]);
  expect((await stotinka("erp pay pay.csv --yes --rest")).code).toBe(0);
  expect(sizes()).toEqual([250, 250, 10]);
});

test("a batch that never arrived is sent again by its number, once", async () => {
  const { stotinka, sizes, failSecond } = open(260);
  expect((await stotinka("erp pay pay.csv --yes", failSecond({ fault: "drop_request" }))).code).toBe(4);
  expect((await stotinka("erp pay pay.csv --yes --rest")).code).toBe(5);
  expect((await stotinka("erp pay pay.csv --yes --resend 2")).code).toBe(0);
  expect((await stotinka("erp pay pay.csv --yes --resend 2")).code).toBe(2);
  expect(sizes()).toEqual([250, 10]);
});

test("a file that was mended after a refusal does not pay its first batch again", async () => {
  const { stotinka, sizes, failSecond, save } = open(260);
  expect((await stotinka("erp pay pay.csv --yes", failSecond({ fault: "http_error", status: 400 }))).code).toBe(3);
  save("pay.csv", csv([...rowsOf(259), ["Иван", IBANS[1], "7", "Наем"]]));
  expect((await stotinka("erp pay pay.csv --yes")).code).toBe(5);
  expect((await stotinka("erp pay pay.csv --yes --rest")).code).toBe(0);
  expect(sizes()).toEqual([250, 10]);
});

test("a repeat that is cut short is finished by --rest", async () => {
  const { stotinka, sizes, failSecond } = open(260);
  await stotinka("erp pay pay.csv --yes");
  await stotinka("erp pay pay.csv --yes --again", failSecond({ fault: "http_error", status: 429 }));
  await stotinka("erp pay pay.csv --yes --rest");
  expect(sizes()).toEqual([250, 10, 250, 10]);
});

test("two equal rows that fall into two batches are each paid once", async () => {
  const { stotinka, sizes, failSecond, save } = open();
  save("pay.csv", csv([...rowsOf(250), ...rowsOf(2)]));
  await stotinka("erp pay pay.csv --yes", failSecond({ fault: "http_error", status: 429 }));
  await stotinka("erp pay pay.csv --yes --rest");
  expect(sizes()).toEqual([250, 2]);
});

test("runs at the same time pay once", async () => {
  const { stotinka, sizes } = open(260);
  const runs = await Promise.all([1, 2, 3].map(() => stotinka("erp pay pay.csv --yes")));
  expect([runs.filter(({ code }) => code === 0).length, sizes()]).toEqual([1, [250, 10]]);
});

test("nothing is sent if the record cannot be read or written", async () => {
  const { stotinka, sizes, path } = open();
  expect((await stotinka("erp pay pay.csv --yes", { env: { STOTINKA_STATE_DIR: "pay.csv" } })).code).toBe(2);
  await stotinka("erp pay pay.csv --yes");
  writeFileSync(path(`${LOG}/000001.json`), "");
  expect((await stotinka("erp pay pay.csv --yes")).stderr).toContain("000001.json cannot be read");
  expect(sizes()).toEqual([2]);
});

test("a refused login records nothing, and names the variables but not the secret", async () => {
  const { stotinka, path } = open();
  const { code, stderr } = await stotinka("erp pay pay.csv --yes", { env: { INFOPAY_ERP_ACCESS_TOKEN: "hunter2" } });
  expect([code, readdirSync(path(LOG))]).toEqual([3, []]);
  expect(stderr).toMatch(/credentials are wrong.*INFOPAY_ERP_ACCESS_TOKEN/);
  expect(stderr).not.toContain("hunter2");
  expect((await stotinka("erp accounts", { env: { INFOPAY_ERP_BASE_URL: "" } })).stderr).toContain(
    "INFOPAY_ERP_BASE_URL: is not set",
  );
});

test("with several bank accounts, the one that pays is never guessed", async () => {
  const { stotinka, sizes, iban } = open(2, { otherIbans: [IBANS[2]] });
  expect((await stotinka("erp pay pay.csv --yes")).stderr).toContain("Give --iban");
  await stotinka(["erp", "pay", "pay.csv", "--yes", "--iban", iban.toLowerCase().replace(/.{4}/g, "$& ")]);
  expect(sizes()).toEqual([2]);
});

test("after a sync, the statement and the balance show a credit, whose text cannot steer the terminal", async () => {
  const { stotinka, bank, iban } = open();
  const text = "Наем\u001B[2J\u009B31m\u202E\nфалшив ред";
  bank.credit({ iban, amount: 4990, text });
  expect((await stotinka("erp transactions")).stderr).toContain("incomplete");
  expect((await stotinka("erp sync --json")).json()).toMatchObject({ synced: true, accounts: [{ iban }] });
  const [shown, json] = [await stotinka("erp transactions"), await stotinka("erp transactions --json")];
  expect(shown.stdout).toMatch(/in {2}49.90 EUR .*Наем.* фалшив ред/);
  expect(json.json().transactions).toMatchObject([{ amount: 4990, remittance: text }]);
  expect((shown.stdout + json.stdout).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202E]/u);
  expect((await stotinka(`erp transactions --json --to ${addDays(today(), -1)}`)).json().transactions).toEqual([]);
  expect((await stotinka("erp accounts")).stdout).toContain("100049.90 EUR");
  bank.failSynchronisation(iban);
  expect(await stotinka("erp sync")).toMatchObject({ code: 1, stdout: expect.stringContaining("failed") });
});

test("an invoice is issued once, also when its reply is lost", async () => {
  const { stotinka, save, bank, numberSeriesId: seriesId } = open();
  const draft = {
    ...{ seriesId, date: "2027-01-15", currency: "EUR", paymentMethod: { type: "card" } },
    customer: { taxId: "123456789", name: "Роза ЕООД", address: { country: "BG", city: "София", line1: "Шипка 1" } },
    lines: [{ name: "Лампа", unit: "бр.", quantity: 2, unitPrice: 5000, vatRate: 20 }],
  };
  for (const number of [1, 2]) save(`${number}.json`, `\uFEFF${JSON.stringify({ ...draft, number })}`);
  save("bad.json", '{\n"number": 3,\n}');
  expect((await stotinka("erp invoice bad.json --yes")).stderr).toContain("not JSON on line 3");
  expect((await stotinka("erp invoice 1.json --dry-run")).stdout).toMatch(/Total +100.00 EUR +20.00 EUR +120.00 EUR/);
  expect((await stotinka("erp invoice 1.json")).code).toBe(2);
  expect((await stotinka("erp invoice 1.json --yes --json")).json()).toMatchObject({
    number: "0000000001",
    total: 12000,
  });
  bank.inject({ fault: "drop_reply", call: "erp.createInvoice" });
  expect((await stotinka("erp invoice 2.json --yes")).code).toBe(4);
  for (const file of ["1.json", "2.json"]) expect((await stotinka(`erp invoice ${file} --yes`)).code).toBe(5);
  expect(bank.books().invoices).toHaveLength(2);
});
