import { expect, test } from "vitest";
import { DAY, IBAN } from "./company.ts";
import { Merchant } from "./merchant.ts";

const m = new Merchant();
const read = async (url: string) => (await fetch(url)).text();
const submit = (url: string, fields: Record<string, string>) =>
  fetch(url, { method: "POST", body: new URLSearchParams(fields), redirect: "manual" });
const MARKUP = '"><b>bold';

test.each([
  ["approve", "paid?attempt=k7", { payment: { code: "Processed" } }],
  ["later", "paid?attempt=k7", { payment: { code: "WaitingForProcessing" } }],
  ["reject", "failed", { request: { code: "Rejected" } }],
])("the choice %s leads to /%s, and a second click changes nothing", async (choice, path, status) => {
  const { id, url } = await m.request();
  expect(await read(url)).toContain(`value="${choice}"`);
  expect((await m.status(id)).PaymentRequestStatus.Code).toBe("Locked");
  for (const click of [choice, "approve", "reject"]) {
    expect((await submit(url, { choice: click })).headers.get("location")).toBe(`http://127.0.0.1:9/${path}`);
  }
  expect(m.infopay.paymentRequests()).toMatchObject([{ status }]);
});

test("a page that expired while open takes no money", async () => {
  const { url } = await m.request();
  await read(url);
  await m.wait(DAY);
  expect((await submit(url, { choice: "approve" })).headers.get("location")).toBe("http://127.0.0.1:9/failed");
  expect(await read(url)).toContain('data-outcome="expired"');
  expect(m.infopay.books().moneyIn).toEqual([]);
});

test("without return addresses the shopper stays on the result", async () => {
  const { url } = await m.request({ successURL: undefined, language: "EN" });
  const location = (await submit(url, { choice: "approve" })).headers.get("location") ?? "";
  expect(await read(new URL(location, url).href)).toContain("The transfer has been made.");
});

test("a merchant approves an outgoing payment at ScaRedirect", async () => {
  const { json } = await m.pay();
  await submit(json.Links.ScaRedirect, { choice: "approve" });
  expect(await read(json.Links.ScaRedirect)).toContain('data-outcome="settled"');
  expect(m.infopay.books().moneyOut).toHaveLength(1);
});

test("my bank makes a transfer as people type it", async () => {
  await submit(m.infopay.bankUrl, { iban: "bg80 bnbg 9661 1020 3456 78", amount: "49,9", text: "поръчка 7" });
  expect(m.infopay.books().moneyIn).toMatchObject([{ iban: IBAN, amount: 4990, text: "поръчка 7" }]);
});

test.each([
  ["not a valid IBAN", { iban: "BG1" }],
  ["No shop", { iban: "DE89370400440532013000" }],
  ["above zero", { amount: "0" }],
  ["140 characters", { text: "x".repeat(141) }],
])("my bank says: %s", async (message, changes) => {
  const response = await submit(`${m.infopay.bankUrl}?lang=en`, { iban: IBAN, amount: "1", ...changes });
  expect(await response.text()).toContain(message);
  expect(m.infopay.books().moneyIn).toEqual([]);
});

test("my bank settles a transfer that is under way", async () => {
  const { id, url } = await m.request();
  await submit(url, { choice: "later" });
  expect(await read(m.infopay.bankUrl)).toContain(`id="settle-${id}"`);
  await submit(`${m.infopay.bankUrl}/${id}`, { choice: "settle" });
  expect(await read(m.infopay.bankUrl)).not.toContain(id);
  expect(m.infopay.books().moneyIn).toHaveLength(1);
});

test("every page escapes its text and carries the mark, in both languages", async () => {
  const pages = [
    `${(await m.request({ details: MARKUP })).url}?`,
    `${String((await m.pay({ CreditorName: MARKUP })).json.Links.ScaRedirect)}?`,
    `${m.infopay.bankUrl}?text=${encodeURIComponent(MARKUP)}&`,
  ];
  for (const page of pages) {
    const [bg, en] = [await read(page), await read(`${page}lang=en`)];
    expect(bg).toContain("<strong>Симулация</strong>");
    expect(en).toContain("<strong>Simulation</strong>");
    expect(en).toContain("&quot;&gt;&lt;b&gt;bold");
    expect(en).not.toContain("<b>");
  }
});

test("a payment that the sandbox does not know is a 404", async () => {
  expect((await fetch(`${(await m.request()).url}0`)).status).toBe(404);
});
