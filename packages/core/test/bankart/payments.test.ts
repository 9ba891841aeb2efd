import { expect, test } from "vitest";
import { useBankartShops } from "../support/bankart-shop.ts";
import { DAY, HOUR, MINUTE, SECOND, states, times, verdict, visit } from "../support/shop.ts";

const open = useBankartShops();

test("sends the shopper's language and 3-D Secure data, and is paid by the callback alone", async () => {
  const shop = await open({ gateway: { threeDSecure: "MANDATORY", preferChallenge: true } });
  const payment = await shop.atBank({ locale: "bg" });
  expect(shop.sent("debit")[0]?.fields).toMatchObject({
    ...{ merchantTransactionId: payment.attempt, amount: "49.90", language: "bg", merchantMetaData: "order-1" },
    ...{ "customer.firstName": "Мария", "customer.lastName": "Петрова", "customer.billingCountry": "BG" },
    ...{ "threeDSecureData.3dsecure": "MANDATORY", "threeDSecureData.challengeIndicator": "03" },
  });
  await shop.bank.pay(payment.link);
  expect((await shop.read(payment)).status).toBe("paid");
  expect([shop.callbacks().map(({ state }) => state), shop.sent("status")]).toEqual([["acknowledged"], []]);
});

test("loses no payment to details that Bankart would refuse", async () => {
  const shop = await open({ gateway: { language: "SL" } });
  const address = { line1: "ж".repeat(200), postalCode: "1".repeat(30), country: "Slovenia" };
  const customer = { name: "Ž".repeat(99), email: "none", phone: "call me", ip: "unknown", address };
  expect((await shop.paid({ customer })).status).toBe("paid");
  expect(shop.sent("debit")[0]?.fields).toMatchObject({ language: "sl", "customer.firstName": "Ž".repeat(45) });
});

test("is paid by the return when the callback is lost, and stays within the limit however often it comes", async () => {
  const shop = await open();
  shop.bank.notifications.setMode("lose");
  const payment = await shop.atBank();
  const returnUrl = `${shop.publicUrl}/return/card?attempt=${payment.attempt}`;
  for (let second = 0; second < 60; second += 6) {
    await visit(returnUrl);
    await shop.after(6 * SECOND);
  }
  await shop.bank.pay(payment.link);
  shop.clock.advance(15 * SECOND);
  expect((await visit(returnUrl)).location).toBe(shop.returnUrl);
  expect(shop.sent("status").map(({ problem }) => problem)).toEqual(Array(5).fill(undefined));
});

test("tells the shopper why a card was declined, but never that it is stolen", async () => {
  const shop = await open();
  const payment = await shop.start();
  const decline = async (code: number) =>
    (await visit((await shop.bank.decline((await shop.setOut(payment)).link, { code })).returnUrl)).text;
  expect(await decline(2006)).toContain("insufficient funds");
  expect(await decline(2016)).not.toMatch(/stolen/i);
  expect((await shop.read(payment)).operations[1]?.reason?.message).toContain("stolen card");
});

test("stays paid when an old attempt expires late", async () => {
  const shop = await open();
  const payment = await shop.atBank();
  shop.clock.advance(11 * MINUTE);
  await shop.bank.pay((await shop.setOut(payment)).link);
  shop.clock.advance(HOUR);
  await shop.bank.notifications.deliver();
  const now = await shop.read(payment);
  expect([now.status, states(now), now.reviews]).toEqual(["paid", ["sale failed", "sale succeeded"], []]);
});

test("stays refunded when 'paid' comes again, and paid when a failure follows", async () => {
  const shop = await open();
  const payment = await shop.paid();
  await shop.bank.sendCallback(payment.attempt, { result: "ERROR" });
  expect((await shop.read(payment)).status).toBe("paid");
  await shop.payments.refund(payment.id, { key: "r" });
  await shop.bank.sendCallback(payment.attempt);
  await shop.bank.notifications.deliver();
  expect(await shop.read(payment)).toMatchObject({ status: "refunded", captured: 4990, refunded: 4990, reviews: [] });
  expect(shop.callbacks().map(({ state }) => state)).toEqual(Array(4).fill("acknowledged"));
});

test.each([{ amount: 499 }, { currency: "MKD" }])("is not paid by a genuine callback with %j", async (change) => {
  const shop = await open();
  const payment = await shop.atBank();
  await shop.bank.sendCallback(payment.attempt, { ...change, result: "OK" });
  expect((await shop.read(payment)).status).not.toBe("paid");
  expect(await shop.reviews(payment)).toEqual(["amount_mismatch"]);
});

test("refuses a callback with a wrong signature, and takes MD5 unless told not to", async () => {
  for (const [refuseMd5, answer, status] of [
    [false, 200, "paid"],
    [true, 401, "open"],
  ] as const) {
    const shop = await open({ gateway: { refuseMd5 }, connector: { callbackDigest: "md5" } });
    const payment = await shop.atBank();
    await shop.bank.pay(payment.link);
    const [{ url, body, answers } = { url: "", body: "", answers: [] }] = shop.callbacks();
    const forged = await visit(url, { method: "POST", body, headers: { "x-signature": "A".repeat(86) + "==" } });
    expect([answers, forged.status, (await shop.read(payment)).status]).toEqual([[answer], 401, status]);
  }
});

test("takes a success after a failure, and keeps asking after an uncertain one", async () => {
  const shop = await open();
  const failed = await shop.atBank();
  await shop.bank.decline(failed.link);
  await shop.bank.settle(failed.attempt);
  expect((await shop.read(failed)).status).toBe("paid");

  const [late, never] = [await shop.atBank({ reference: "late" }), await shop.atBank({ reference: "never" })];
  for (const { link } of [late, never]) await shop.bank.decline(link, { code: 3001 });
  shop.bank.notifications.setMode("lose");
  await shop.bank.settle(late.attempt);
  await shop.after(HOUR);
  await shop.after(DAY);
  expect([states(await shop.read(late)), states(await shop.read(never))]).toEqual([
    ["sale succeeded"],
    ["sale failed"],
  ]);
});

test.each(["drop_reply", "drop_request"] as const)("opens a new attempt after %s, and ends the old", async (fault) => {
  const shop = await open();
  shop.bank.inject({ fault });
  const payment = await shop.atBank();
  expect(payment.link).toBe("");
  await shop.bank.pay((await shop.setOut(payment)).link);
  await shop.after(HOUR);
  const now = await shop.read(payment);
  expect([states(now), now.reviews, shop.books()]).toEqual([["sale failed", "sale succeeded"], [], ["sale 4990"]]);
});

test("tells the operator when the password has been reset", async () => {
  const shop = await open({ gateway: { password: "old" } });
  const payment = await shop.atBank();
  expect((await shop.read(payment)).operations).toMatchObject([{ state: "failed" }]);
  expect(shop.logs.join()).toMatch(/login_refused.*password/);
  expect(shop.logs.join()).not.toContain(shop.merchant.apiKey);
});

test("waits for a payment that Bankart leaves pending, and shows a page that it sends", async () => {
  const shop = await open();
  shop.bank.inject({ fault: "pending" });
  const payment = await shop.atBank();
  await shop.after(HOUR);
  expect((await shop.read(payment)).status).toBe("processing");
  await shop.bank.settle(payment.attempt);
  expect((await shop.read(payment)).status).toBe("paid");
  shop.bank.inject({ fault: "html" });
  expect((await shop.atBank({ reference: "order-2" })).answer.text).toContain("/bankart/redirect/");
});

test("sends only a number of instalments that the merchant allows for the amount", async () => {
  const shop = await open({ gateway: { instalments: { counts: [3, 6, 12], leastAmount: 800 } } });
  for (const instalments of ["12", "5", "3x"]) {
    expect((await shop.atBank({}, { instalments })).answer.status).toBe(400);
  }
  expect((await shop.paid({}, { instalments: "6" })).operations).toMatchObject([{ instalments: 6 }]);
  expect(shop.movements()).toMatchObject([{ amount: 4990, instalments: 6 }]);
  expect((await shop.atBank({ reference: "small", amount: 2399 })).link).toContain("/bankart/redirect/");
});

test.each(["drop_reply", "drop_request"] as const)("charges a typed card once after %s", async (fault) => {
  const shop = await open({ gateway: { cardFields: true } });
  shop.bank.notifications.setMode("lose");
  shop.bank.inject({ fault, call: "debit" });
  const payment = await shop.atBank({}, { token: shop.bank.tokenize(shop.merchant.publicIntegrationKey) });
  expect([(await shop.read(payment)).status, shop.books()]).toEqual(["paid", ["sale 4990"]]);
});

test("takes no second card while the first is in doubt", async () => {
  const shop = await open({ gateway: { cardFields: true } });
  const form = () => ({ token: shop.bank.tokenize(shop.merchant.publicIntegrationKey) });
  shop.bank.notifications.setMode("lose");
  shop.bank.inject({ fault: "http_error", status: 504, acts: true, times: 2 });
  const payment = await shop.atBank({}, form());
  shop.clock.advance(3 * MINUTE);
  shop.bank.inject({ fault: "drop_request", call: "status" });
  await shop.setOut(payment, form());
  expect(states(await shop.read(payment))).toEqual(["sale pending"]);
  await shop.after(2 * MINUTE);
  expect([(await shop.read(payment)).status, shop.books()]).toEqual(["paid", ["sale 4990"]]);
});

test("captures in parts, and splits a refund over the captures", async () => {
  const shop = await open();
  const { id } = await shop.paid({ capture: "manual" });
  await shop.payments.capture(id, { key: "c1", amount: 3000 });
  await shop.payments.capture(id, { key: "c2" });
  await shop.payments.refund(id, { key: "r", amount: 4000 });
  await shop.bank.notifications.deliver();
  expect(shop.books()).toEqual(["authorize 4990", "capture 3000", "capture 1990", "refund 3000", "refund 1000"]);
  const now = await shop.read({ id });
  expect([now.captured, now.refunded, now.operations.length, now.reviews]).toEqual([4990, 4000, 5, []]);
});

test("voids a hold", async () => {
  const shop = await open();
  const { id } = await shop.paid({ capture: "manual" });
  expect(await verdict(shop.payments.void(id, { key: "v" }))).toBe("ok");
  await shop.bank.notifications.deliver();
  expect([await shop.read({ id }), shop.books()]).toMatchObject([
    { status: "voided", reviews: [] },
    ["authorize 4990", "void 4990"],
  ]);
});

test("books a follow-up once when its callback comes before the reply, or in its place", async () => {
  const shop = await open();
  const { id } = await shop.paid({ capture: "manual" });
  shop.bank.inject({ fault: "callback_first" });
  await shop.payments.capture(id, { key: "c" });
  shop.bank.inject({ fault: "drop_reply" });
  await shop.payments.refund(id, { key: "r" });
  await shop.bank.notifications.deliver();
  expect(states(await shop.read({ id }))).toEqual(["authorize succeeded", "capture succeeded", "refund succeeded"]);
  expect(shop.sent("status")).toEqual([]);
});

test.each(["drop_request", "http_error", "rate_limit"] as const)(
  "sends a refund again with the same id after %s",
  async (fault) => {
    const shop = await open();
    const { id } = await shop.paid();
    shop.bank.inject({ fault, call: "refund" });
    const { operations } = await shop.payments.refund(id, { key: "r" });
    await times(2, () => shop.after(MINUTE));
    expect(await shop.read({ id })).toMatchObject({ status: "refunded", reviews: [] });
    expect(shop.movements().slice(1)).toMatchObject([{ kind: "refund", reference: operations[1]?.id }]);
  },
);

test("frees a declined refund for another try, but not one that the bank may have made", async () => {
  const shop = await open();
  const payment = await shop.paid();
  shop.bank.inject({ fault: "decline" });
  await shop.payments.refund(payment.id, { key: "a" });
  shop.bank.inject({ fault: "decline", code: 3005 });
  const { operations } = await shop.payments.refund(payment.id, { key: "b" });
  await shop.bank.notifications.deliver();
  expect(await shop.reviews(payment)).toEqual(["operation_failed", "outcome_unknown"]);
  expect(await verdict(shop.payments.refund(payment.id, { key: "c" }))).toBe("amount_too_large");
  await shop.bank.settle(operations[2]?.id ?? "");
  expect(await shop.read(payment)).toMatchObject({ status: "refunded", reviews: [] });
});
