import { inspect } from "node:util";
import { BankartClient, type BankartClientOptions } from "@stotinka/core/bankart";
import { type BankartMerchantOptions, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bankartForm } from "../../src/gateways/bankart/form.ts";
import { signature } from "../../src/gateways/bankart/signing.ts";
import { MINUTE, times, verdict } from "../support/shop.ts";
import { bankart } from "../support/insides.ts";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
});
afterAll(() => sandbox.close());

function open(options: Partial<BankartClientOptions> = {}, connector: BankartMerchantOptions = {}) {
  const bank = sandbox.bankart;
  const merchant = bank.addMerchant(connector);
  const { publicIntegrationKey, ...credentials } = merchant;
  const client = new BankartClient({ ...credentials, now: sandbox.clock.now, ...options });
  const back = `${sandbox.url}/`;
  const payment = (merchantTransactionId: string) => ({
    ...{ merchantTransactionId, amount: 4990, currency: "EUR", successUrl: back, cancelUrl: back, errorUrl: back },
    transactionToken: bank.tokenize(publicIntegrationKey),
  });
  const sent = () => bank.requests().filter((request) => request.merchant === merchant.apiKey);
  return { bank, merchant, credentials, client, payment, sent };
}

const answering = (body: unknown, init?: ResponseInit) => ({ fetch: () => Promise.resolve(Response.json(body, init)) });

test("holds, captures in parts, refunds a capture and reads the status by both ids", async () => {
  const { client, payment, sent } = open();
  const hold = await client.preauthorize({
    ...payment("hold"),
    instalments: 5,
    items: [{ name: "Čaj", quantity: 2, price: 2495 }],
    customer: { firstName: "😀".repeat(60), lastName: "", billingCountry: "si" },
  });
  expect(sent()[0]?.fields).toMatchObject({
    ...{ amount: "49.90", "extraData.userField1": "05", "items.0.price": "24.95" },
    ...{ "customer.firstName": "😀".repeat(50), "customer.billingCountry": "SI" },
  });
  const part = { referenceUuid: hold.uuid ?? "", amount: 2000, currency: "EUR" };
  const first = await client.capture({ ...part, merchantTransactionId: "c1" });
  await client.capture({ ...part, merchantTransactionId: "c2" });
  expect(await client.capture({ ...part, merchantTransactionId: "c3" })).toMatchObject({
    state: "failed",
    code: "1006",
  });
  const refund = await client.refund({ ...part, merchantTransactionId: "r1", referenceUuid: first.uuid ?? "" });
  const status = await client.statusByUuid(refund.uuid ?? "");
  expect(status).toMatchObject({
    state: "succeeded",
    type: "REFUND",
    referenceUuid: first.uuid,
    money: { amount: 2000 },
  });
  expect(await client.statusByMerchantTransactionId("r1")).toEqual(status);
  expect(await client.statusByMerchantTransactionId("a/b #č")).toBeNull();
});

test("voids a hold, and stores and deletes a card", async () => {
  const { client, payment, bank } = open();
  const hold = await client.preauthorize(payment("hold"));
  expect((await client.void({ merchantTransactionId: "v", referenceUuid: hold.uuid ?? "" })).state).toBe("succeeded");
  const { amount, currency, ...rest } = payment("store");
  const { uuid, redirectUrl } = await client.register({ ...rest, threeDSecureData: { challengeIndicator: "04" } });
  await bank.pay(redirectUrl ?? "");
  expect(bank.storedCards()).toMatchObject([{ token: uuid }]);
  await client.deregister({ merchantTransactionId: "d", referenceUuid: uuid ?? "" });
  expect(bank.storedCards()).toEqual([]);
});

test("never takes a lost reply, a 5xx or a repeated id for a no, and shows no secret", async () => {
  const logs: unknown[] = [];
  const log = (...parts: unknown[]) => void logs.push(parts);
  const { client, payment, bank, merchant } = open({ logger: { debug: log, info: log, warn: log, error: log } });
  bank.inject({ fault: "drop_reply" });
  bank.inject({ fault: "http_error", status: 522 });
  const request = { ...payment("once"), customer: { email: "maria@example.com" } };
  const errors = [];
  for (let round = 0; round < 3; round++) errors.push(await client.debit(request).catch((error: unknown) => error));
  expect(errors).toMatchObject(Array(3).fill({ code: "outcome_unknown" }));
  const status = await client.statusByMerchantTransactionId("once");
  expect(status?.state).toBe("succeeded");

  const shown = inspect([errors, logs, client, bankart(merchant)], { depth: 9 });
  expect(shown).toContain("once");
  const { apiKey, password, sharedSecret } = merchant;
  for (const secret of [
    apiKey,
    password,
    sharedSecret,
    request.transactionToken,
    "maria",
    "Test Shopper",
    status?.uuid,
  ]) {
    expect(shown).not.toContain(secret);
  }
});

test("names the credential that is wrong, and takes those that were pasted", async () => {
  const check = (...options: Parameters<typeof open>) => open(...options).client.statusByUuid("abc");
  await expect(check({ sharedSecret: "other" })).rejects.toThrow(/login_refused.*sharedSecret/);
  await expect(check({}, { hashedPassword: true })).rejects.toThrow(/login_refused.*hashPassword/);
  expect(await check({ hashPassword: true }, { hashedPassword: true })).toBeNull();
  const pasted = { baseUrl: ` ${sandbox.bankart.baseUrl}/api/v3/`, apiKey: "\uFEFFa/b+c\r\n", password: " č&ж\n" };
  expect(await check(pasted, { apiKey: "a/b+c", password: "č&ж" })).toBeNull();
});

test("keeps to the status limits without sending or queueing", async () => {
  const { client, sent, credentials } = open();
  expect(await times(6, () => verdict(client.statusByUuid("same")))).toEqual([...Array(5).fill("ok"), "limit_reached"]);
  await times(55, (index) => client.statusByUuid(`other-${index}`));
  const sibling = open({}, { username: credentials.username });
  await expect(sibling.client.statusByUuid("new")).rejects.toThrow(/limit_reached.*60 s/);
  expect([sent().length, sent().filter(({ problem }) => problem === "Too many requests")]).toEqual([60, []]);
  sandbox.clock.advance(MINUTE);
  expect(await client.statusByUuid("same")).toBeNull();
});

test("waits for as long as a 429 says", async () => {
  const { client, sent, bank } = open();
  bank.inject({ fault: "rate_limit" });
  expect([await verdict(client.statusByUuid("a")), await verdict(client.statusByUuid("b"))]).toEqual([
    "limit_reached",
    "limit_reached",
  ]);
  expect(sent()).toHaveLength(1);
  sandbox.clock.advance(MINUTE);
  expect(await client.statusByUuid("b")).toBeNull();
});

test("refuses bad input before sending", async () => {
  const { client, payment, sent } = open();
  await expect(client.debit({ ...payment("a"), amount: 49.9 })).rejects.toThrow(/invalid_input: debit.amount/);
  await expect(client.debit({ ...payment("a"), amount: 1e12 })).rejects.toThrow(/ten digits/);
  await expect(client.debit(payment("a/b"))).rejects.toThrow(/merchantTransactionId/);
  await expect(client.void({ merchantTransactionId: "v", referenceUuid: "a", amount: 1 })).rejects.toThrow(/currency/);
  await expect(client.statusByMerchantTransactionId("..")).rejects.toThrow(/invalid_input/);
  expect(() => client.verifyCallback({ url: "/", headers: {}, body: {} as never })).toThrow(/ahead of any JSON parser/);
  expect(sent()).toEqual([]);
});

test("believes no answer that is about something else, leads somewhere unsafe or contradicts itself", async () => {
  const status = {
    transactionStatus: "SUCCESS",
    uuid: "abc",
    transactionType: "debit",
    amount: "1.00",
    currency: "EUR",
  };
  const ask = (body: object) => verdict(open(answering(body)).client.statusByUuid("abc"));
  expect(await ask(status)).toBe("ok");
  for (const change of [{ uuid: "other" }, { amount: "1.005" }, { currency: undefined }]) {
    expect(await ask({ ...status, ...change })).toBe("invalid_reply");
  }
  for (const reply of [
    { returnType: "REDIRECT", uuid: "abc", redirectUrl: "javascript:alert(1)" },
    { returnType: "FINISHED", uuid: "abc", success: false },
    { returnType: "ERROR", errors: [{ errorCode: 3004 }] },
  ]) {
    const { client, payment } = open(answering(reply));
    expect(await verdict(client.debit(payment("a")))).toBe("outcome_unknown");
  }
  const nested = { ...status, transactionStatus: "NEW", returnData: { creditcardData: { lastFourDigits: "4444" } } };
  expect(await open(answering(nested)).client.statusByUuid("abc")).toMatchObject({
    state: "pending",
    card: { lastDigits: "4444" },
  });
});

test("refuses an old callback or an MD5 one only if told to", () => {
  const body = JSON.stringify({ result: "OK", uuid: "abc", transactionType: "REGISTER" });
  const date = new Date(sandbox.clock.now().getTime() - 2 * MINUTE).toUTCString();
  const check = (options: Partial<BankartClientOptions>) => () => {
    const { client, merchant } = open(options);
    const signed = { method: "POST", body: Buffer.from(body), contentType: "a/b", date, requestUri: "/hook?k=a%2Fb" };
    const headers = {
      "x-date": date,
      "content-type": "a/b",
      "x-signature": signature(merchant.sharedSecret, signed, "md5"),
    };
    return client.verifyCallback({ url: "https://shop.example/hook?k=a%2Fb", headers: new Headers(headers), body });
  };
  expect(check({ maxCallbackAgeMs: 3 * MINUTE })().type).toBe("REGISTER");
  expect(check({ maxCallbackAgeMs: MINUTE })).toThrow(/invalid_signature.*maxCallbackAgeMs/);
  expect(check({ refuseMd5: true })).toThrow(/invalid_signature.*MD5/);
});

test("refuses options that cannot work, and says why", () => {
  const { merchant } = open();
  const build = (options: object) => () => bankart({ ...merchant, ...options });
  expect(build({ sharedSecret: "" })).toThrow(/sharedSecret: is not set/);
  expect(build({ baseUrl: "http://gateway.example" })).toThrow(/baseUrl: must be a full https/);
  expect(build({ cardFields: true, publicIntegrationKey: "" })).toThrow(/cardFields needs it/);
  expect(build({ publicIntegrationKey: merchant.sharedSecret })).toThrow(/shown to browsers/);
  expect(build({ debitOnly: true, storedCards: true })).toThrow(/storedCards: cannot go with debitOnly/);
  expect(build({ instalments: { counts: "3, six" } })).toThrow(/instalments.counts.1: must be counts/);
});

test("offers no choice by default, and stays the same merchant after a new password and secret", () => {
  const { merchant } = open();
  const gateway = bankart(merchant);
  expect(["choices" in gateway, "forgetCard" in gateway]).toEqual([false, false]);
  expect(bankart({ ...merchant, password: "new", sharedSecret: "new" }).merchant).toBe(gateway.merchant);
  expect(bankart({ ...merchant, apiKey: "other" }).merchant).not.toBe(gateway.merchant);
});

test("diagnoses an account, and builds and verifies one from a settings page", async () => {
  const { merchant, bank } = open();
  const diagnose = (options = {}) => bankart({ ...merchant, ...options }).diagnose?.(Date.now());
  expect(await diagnose()).toMatchObject([{ state: "ok" }]);
  expect(await diagnose({ password: "old" })).toMatchObject([
    { state: "fault", message: expect.stringContaining("password") },
  ]);
  bank.inject({ fault: "drop_request" });
  expect(await diagnose()).toMatchObject([{ state: "warning" }]);

  const values = {
    ...merchant,
    "instalments.counts": "12, 3;6",
    "instalments.leastAmount": "1000",
    cardFields: "false",
  };
  const settings = { environment: "test", values, operator: { baseUrl: merchant.baseUrl } } as const;
  const choices = await bankartForm.build(settings).choices?.({ amount: 6000 } as never, 0);
  expect(choices).toEqual({ instalments: [3, 6] });
  expect(await verdict(bankartForm.verify(settings))).toBe("ok");
  expect(await verdict(bankartForm.verify({ ...settings, values: { ...values, apiKey: "x" } }))).toBe("login_refused");
});

test("a clock that gives no date is named, and nothing is sent", async () => {
  const credentials = { environment: "test", username: "u", password: "p", apiKey: "k", sharedSecret: "s" } as const;
  const client = new BankartClient({ ...credentials, fetch: () => expect.unreachable(), now: () => new Date(NaN) });
  const voiding = client.void({ merchantTransactionId: "1", referenceUuid: "2" });
  await expect(voiding).rejects.toThrow("BankartClient.now must return a valid Date");
});
