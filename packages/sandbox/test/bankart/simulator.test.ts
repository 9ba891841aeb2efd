import { createHash, createHmac } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { bankartCards, type BankartMerchantOptions, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const MINUTE = 60_000;
let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
});
afterAll(() => sandbox.close());

/** A merchant's software, written here by hand. */
function connect(options: BankartMerchantOptions = {}) {
  const bank = sandbox.bankart;
  const merchant = bank.addMerchant(options);
  let count = 0;
  async function call(path: string, body?: string, changes: Record<string, string> = {}) {
    const [method, date, type] = [body ? "POST" : "GET", new Date().toUTCString(), "application/json; charset=utf-8"];
    const hash = createHash("sha512").update(body ?? "");
    const text = [method, hash.digest("hex"), type, date, path].join("\n");
    const headers = {
      ...{ date, "content-type": type, authorization: `Basic ${btoa(`${merchant.username}:${merchant.password}`)}` },
      "x-signature": createHmac("sha512", merchant.sharedSecret).update(text).digest("base64"),
      ...changes,
    };
    const response = await fetch(bank.baseUrl + path, { method, body, headers });
    return { http: response.status, ...JSON.parse(await response.text()) };
  }
  const send = (operation: string, fields: object, headers?: Record<string, string>) =>
    call(
      `/api/v3/transaction/${merchant.apiKey}/${operation}`,
      JSON.stringify({ merchantTransactionId: `${merchant.apiKey}-${++count}`, ...fields }),
      headers,
    );
  const urls = { successUrl: `${sandbox.url}/?ok`, cancelUrl: `${sandbox.url}/?no`, errorUrl: `${sandbox.url}/?bad` };
  const order = { amount: "10.00", currency: "EUR", ...urls };
  return {
    ...{ bank, merchant, send, order, urls },
    typed: () => ({ ...order, transactionToken: bank.tokenize(merchant.publicIntegrationKey) }),
    status: (uuid: string) => call(`/api/v3/status/${merchant.apiKey}/getByUuid/${uuid}`),
    books: () => bank.movements().filter((each) => each.merchant === merchant.apiKey),
  };
}

const codeOf = (reply: { errors?: { errorCode: number }[]; errorCode?: number }) =>
  reply.errors?.[0]?.errorCode ?? reply.errorCode;

test("takes the published signatures, and no other", async ({ skip }) => {
  const file = fileURLToPath(new URL("../../../../../shared/vectors/bankart/signatures.json", import.meta.url));
  skip(!existsSync(file) && !process.env.STOTINKA_REQUIRE_ALL, "../shared/vectors/bankart is absent");
  const { username, password } = connect({ apiKey: "my-api-key", sharedSecret: "my-shared-secret" }).merchant;
  for (const { input, expected } of JSON.parse(readFileSync(file, "utf8")).vectors.slice(0, 3)) {
    const post = async (body: string) => {
      const headers = {
        ...{ authorization: `Basic ${btoa(`${username}:${password}`)}`, "x-signature": expected.signature },
        ...{ date: input.date, "content-type": input.contentType },
      };
      return (
        await fetch(sandbox.bankart.baseUrl + String(input.requestUri), { method: "POST", headers, body })
      ).text();
    };
    expect(await post(input.body)).toContain("successUrl: is required");
    expect(await post(`${String(input.body)} `)).toContain("Signature invalid");
  }
});

test("refuses wrong credentials, a repeated id and any field that is not as documented", async () => {
  const { send, order, books } = connect();
  expect((await send("debit", order, { authorization: "Basic eDp5" })).http).toBe(401);
  expect(codeOf(await send("debit", order, { "x-date": "Mon, 05 Jan 2026 09:03:07 GMT" }))).toBe(1004);
  for (const change of [
    ...[{ amount: 10 }, { amount: "10,00" }, { amount: "1.005" }, { amount: "0" }, { currency: undefined }],
    ...[{ description: "" }, { description: null }, { referenceTransactionId: "a" }, { transactionToken: "made-up" }],
    ...[{ customer: { billingCountry: "705" } }, { customer: { firstName: "x".repeat(51) } }, { withRegister: true }],
    { transactionIndicator: "CARDONFILE-MIT" },
  ]) {
    expect(await send("debit", { ...order, ...change }), JSON.stringify(change)).toMatchObject({ http: 422 });
  }
  await send("debit", { ...order, merchantTransactionId: "twice" });
  expect(await send("debit", { ...order, merchantTransactionId: "twice" })).toMatchObject({
    http: 400,
    errorCode: 3004,
  });
  expect(books()).toEqual([]);
});

test("allows only the follow-ups that Bankart does", async () => {
  const { send, typed, books, bank } = connect();
  const [sale, hold] = [await send("debit", typed()), await send("preauthorize", typed())];
  const on = ({ uuid }: { uuid: string }, amount = "4.00") => ({ referenceUuid: uuid, amount, currency: "EUR" });
  const capture = await send("capture", on(hold));
  for (const [operation, fields] of [
    ["void", on(sale)],
    ["void", on(hold)],
    ["refund", on(hold)],
    ["refund", on(capture, "4.01")],
    ["capture", on(hold, "6.01")],
    ["refund", { ...on(sale), currency: "USD" }],
  ] as const) {
    expect(await send(operation, fields)).toMatchObject({
      http: 200,
      returnType: "ERROR",
      errors: [{ errorCode: 1006 }],
    });
  }
  expect(codeOf(await connect().send("refund", on(sale)))).toBe(8001);
  await expect(bank.portal.refund(hold.uuid)).rejects.toThrow(/no such refund/);
  expect(books().map(({ kind, amount }) => `${kind} ${amount}`)).toEqual([
    "sale 1000",
    "authorize 1000",
    "capture 400",
  ]);
});

test("charges a stored card only as its series allows, and not once it is deleted", async () => {
  const { send, order, bank } = connect();
  const threeDSecureData = { authenticationIndicator: "02", challengeIndicator: "04", recurringFrequency: 1 };
  const first = await send("debit", {
    ...order,
    transactionIndicator: "INITIAL",
    withRegister: true,
    threeDSecureData,
  });
  const charge = async (transactionIndicator: string) =>
    codeOf(await send("debit", { ...order, transactionIndicator, withRegister: false, referenceUuid: first.uuid }));
  expect(await charge("CARDONFILE")).toBe(1006);
  await bank.pay(first.redirectUrl);
  expect([await charge("CARDONFILE-MERCHANT-INITIATED"), await charge("RECURRING")]).toEqual([undefined, 1006]);
  await send("deregister", { referenceUuid: first.uuid });
  expect(await charge("CARDONFILE")).toBe(1006);
});

test("keeps to each connector's contract", async () => {
  const inParts = async (instalments: BankartMerchantOptions["instalments"], userField1: string) => {
    const { send, typed, books } = connect({ instalments });
    return codeOf(await send("debit", { ...typed(), extraData: { userField1 } })) ?? books()[0]?.instalments ?? 1;
  };
  expect([await inParts([5], "05"), await inParts([5], "06"), await inParts(false, "05")]).toEqual([5, 2003, 1]);
  expect(await inParts([5], "5x")).toBe(1002);
  const flik = connect({ debitOnly: true });
  expect(codeOf(await flik.send("preauthorize", flik.order))).toBe(1007);
});

test("answers five questions a minute about a transaction, and expires an abandoned page", async () => {
  const { send, order, status, bank } = connect();
  const { uuid, redirectUrl } = await send("debit", order);
  const answers = [];
  for (let round = 0; round < 6; round++) answers.push((await status(uuid)).http);
  expect(answers).toEqual([200, 200, 200, 200, 200, 429]);
  sandbox.clock.advance(30 * MINUTE);
  expect(await status(uuid)).toMatchObject({ success: true, transactionStatus: "ERROR", errors: [{ code: "2005" }] });
  await expect(bank.pay(redirectUrl)).rejects.toThrow(/has ended/);
});

test("shows a shop's text as text, takes only test cards, and returns by the result", async () => {
  const { send, order, urls, books } = connect();
  const link = async () => (await send("debit", { ...order, description: "<b>Tea</b>" })).redirectUrl as string;
  expect(await (await fetch(await link())).text()).toContain("&lt;b&gt;Tea");
  const submit = async (changes: object) => {
    const card = { number: bankartCards.diners, cvv: "123", month: "12", year: "2039", card_holder: "Al" };
    const body = new URLSearchParams({ ...card, authentication: "06", ...changes });
    const response = await fetch(await link(), { method: "POST", body, redirect: "manual" });
    return response.headers.get("location") ?? response.text();
  };
  expect(await submit({ number: "4000000000000002" })).toMatch(/only a test card: Card number/);
  expect(await submit({ year: "2025" })).toMatch(/only a test card: Year/);
  expect([await submit({ cancel: "" }), await submit({ authentication: "failed" }), await submit({})]).toEqual([
    urls.cancelUrl,
    urls.errorUrl,
    urls.successUrl,
  ]);
  expect(books()).toHaveLength(1);
});

test("tries a callback again after 1 and 5 minutes, until the body is OK", async () => {
  const answers = ["Thanks", "ok", "OK"];
  const server = createServer((_, response) => response.end(answers.shift()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  const { send, order, bank } = connect();
  const callbackUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  await bank.pay((await send("debit", { ...order, callbackUrl })).redirectUrl);
  const left = [];
  for (const minutes of [1, 4, 1]) {
    sandbox.clock.advance(minutes * MINUTE);
    await bank.notifications.deliver();
    left.push(answers.length);
  }
  expect([left, bank.notifications.list().at(-1)?.state]).toEqual([[1, 1, 0], "acknowledged"]);
});
