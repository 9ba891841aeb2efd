import { describe, expect, test, vi } from "vitest";
import { dayOf } from "../../src/base/days.ts";
import { generatedReference, typedReference } from "../../src/gateways/infopay/gateways/references.ts";
import { READING, useInfopayShops } from "../support/infopay-shop.ts";
import { DAY, HOUR, MINUTE, SECOND, states, times, visit } from "../support/shop.ts";

const open = useInfopayShops();
const PAST_DEADLINE = 6 * DAY + 2 * HOUR;

test("awaits the money once the shopper confirms, and is paid by the statement", async () => {
  const shop = await open();
  const payment = await shop.instructed({}, false);
  expect(await shop.status(payment)).toBe("open");
  expect(JSON.parse((await visit(`${payment.payUrl}/status`)).text)).toMatchObject({ waiting: false });
  expect((await visit(payment.payUrl, { method: "POST" })).location).toBe(payment.payUrl);
  expect(shop.heard()).toEqual(["processing"]);
  shop.credit(`плащане по ${payment.text.replace("TK", "тк ").replace(/\d{3}/g, "$& ")} благодаря`);
  await shop.after(READING);
  expect(shop.heard()).toEqual(["processing", "paid"]);
  await shop.after(READING);
  expect(await shop.read(payment)).toMatchObject({ captured: 4990, reviews: [] });
});

test("is paid by a shopper who transfers without confirming", async () => {
  const shop = await open();
  const payment = await shop.instructed({}, false);
  shop.credit(payment.text);
  await shop.after(2 * DAY);
  expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
});

test("needs no person for an attempt whose instructions were never stored", async () => {
  const shop = await open();
  const payment = await shop.start({ account: "transfer" });
  vi.spyOn(shop.accounts.get("transfer") ?? expect.unreachable(), "begin").mockRejectedValueOnce(
    new Error("The process died."),
  );
  await visit(payment.payUrl);
  await shop.after(10 * MINUTE);
  await shop.after(12 * DAY);
  expect(await shop.read(payment)).toMatchObject({ operations: [{ state: "failed" }], reviews: [] });
});

test("race: gives simultaneous first visits, reloads and confirmations one reference", async () => {
  const shop = await open();
  const [payment, second] = [await shop.start({ account: "transfer" }), await shop.another()];
  const url = (index: number) => (index % 2 ? payment.payUrl : second.origin + new URL(payment.payUrl).pathname);
  const pages = await times(6, (index) => visit(url(index)));
  shop.clock.advance(HOUR);
  await times(4, (index) => visit(url(index), { method: "POST" }));
  pages.push(await visit(payment.payUrl));
  expect(new Set(pages.map(({ text }) => /id="reference">(.+?)<\/dd>/.exec(text)?.[1] ?? Math.random())).size).toBe(1);
  expect(states(await shop.read(payment))).toEqual(["sale pending"]);
});

test("releases the order after the deadline, and notices late money for sixty days", async () => {
  const shop = await open();
  const payment = await shop.instructed();
  await shop.after(5 * DAY - 2 * HOUR);
  expect(await shop.status(payment)).toBe("processing");
  await shop.after(DAY + 4 * HOUR);
  expect([shop.heard(), states(await shop.read(payment))]).toEqual([["processing", "expired"], ["sale failed"]]);
  await shop.after(53 * DAY);
  shop.credit(payment.text);
  await shop.after(DAY);
  expect([await shop.status(payment), await shop.reviews(payment)]).toEqual(["paid", ["paid_late"]]);
  const readings = shop.calls("erp.accounts");
  await shop.after(DAY);
  expect(shop.calls("erp.accounts")).toBe(readings);
});

test("judges lateness by the day of booking, not by when the statement is read", async () => {
  const shop = await open();
  const [prompt, late] = [await shop.instructed(), await shop.instructed({ reference: "order-2" })];
  shop.credit(prompt.text);
  shop.clock.advance(PAST_DEADLINE);
  shop.credit(late.text);
  await shop.after(SECOND);
  expect([await shop.reviews(prompt), await shop.reviews(late)]).toEqual([[], ["paid_late"]]);
});

test("notices money after a cancellation", async () => {
  const shop = await open();
  const payment = await shop.instructed();
  await shop.payments.cancel(payment.id);
  expect((await visit(payment.payUrl)).text).not.toContain("IBAN");
  shop.credit(payment.text);
  await shop.after(READING);
  expect(await shop.reviews(payment)).toEqual(["paid_after_cancel"]);
});

test.each([{ amount: 4989 }, { amount: 5000 }, { currency: "USD" }])("is not paid by %o", async (money) => {
  const shop = await open();
  const payment = await shop.instructed();
  shop.credit(payment.text, money);
  await shop.after(READING);
  const reviews = [{ code: "amount_mismatch" }];
  expect(await shop.read(payment)).toMatchObject({
    status: "processing",
    charges: [{ ...money, stray: true }],
    reviews,
  });
  expect((await visit(payment.payUrl)).title).toBe("The shop needs to check this payment");
  await shop.after(PAST_DEADLINE);
  expect(await shop.read(payment)).toMatchObject({ status: "expired", reviews });
});

test("shows every credit when a wrong amount is followed by the right one, twice", async () => {
  const shop = await open();
  const payment = await shop.instructed();
  for (const amount of [100, 4990, 4990]) shop.credit(payment.text, { amount });
  await shop.after(READING);
  const reviews = [{ code: "amount_mismatch" }, { code: "paid_twice" }];
  expect(await shop.read(payment)).toMatchObject({ status: "paid", captured: 10_080, reviews });
});

test("leaves a credit with two references to a person, and releases neither order meanwhile", async () => {
  const shop = await open();
  const [first, second] = [await shop.instructed(), await shop.instructed({ reference: "order-2" })];
  shop.credit(`${first.text} ${second.text}`);
  await shop.after(PAST_DEADLINE);
  for (const payment of [first, second]) {
    expect(await shop.read(payment)).toMatchObject({ status: "processing", reviews: [{ code: "money_unmatched" }] });
  }
  await shop.payments.resolve(first.id, { code: "money_unmatched", note: "Hers.", outcome: "succeeded" });
  await shop.payments.resolve(second.id, { code: "money_unmatched", note: "Not his." });
  await shop.after(READING);
  expect(await shop.read(first)).toMatchObject({ status: "paid", reviews: [] });
  expect(await shop.read(second)).toMatchObject({ status: "expired", reviews: [] });
  shop.credit(first.text);
  await shop.after(READING);
  expect(await shop.reviews(first)).toEqual(["paid_twice"]);
});

test("puts a slip that passes the check digit before a person, but not another system's Checkout credit", async () => {
  const shop = await open();
  const payment = await shop.instructed();
  shop.credit(generatedReference());
  await shop.after(READING);
  expect(await shop.reviews(payment)).toEqual([]);
  shop.credit(typedReference(0));
  await shop.after(PAST_DEADLINE);
  expect([await shop.status(payment), await shop.reviews(payment)]).toEqual(["processing", ["money_unmatched"]]);
});

test("puts each credit of the right amount with a mistyped or missing reference before a person", async () => {
  const shop = await open();
  const [payment, other] = [await shop.instructed(), await shop.instructed({ reference: "order-2", amount: 100 })];
  shop.credit(payment.text.replace(/\d$/, (digit) => String((Number(digit) + 1) % 10)));
  shop.credit("за лампата");
  shop.credit("rent", { amount: 70_000 });
  await shop.after(READING);
  await shop.after(READING);
  expect([await shop.status(payment), await shop.reviews(other)]).toEqual(["processing", []]);
  expect(await shop.reviews(payment)).toEqual(["money_unmatched", "money_unmatched"]);
});

describe("the statement", () => {
  test("is read once for all open payments, four times a day, over its pages", async () => {
    const shop = await open({ company: { pageSize: 2 } });
    const payments = await times(5, (index) => shop.instructed({ reference: `order-${index}` }));
    for (const { text } of payments) shop.credit(text);
    for (let hour = 0; hour < 24; hour++) await shop.after(HOUR);
    expect([shop.calls("erp.refresh"), shop.calls("erp.transactions")]).toEqual([4, 12]);
    expect(await Promise.all(payments.map(shop.status))).toEqual(Array(5).fill("paid"));
  });

  test("is tried again soon after a failure, without a second fetch from the bank", async () => {
    const shop = await open();
    const payment = await shop.instructed();
    shop.credit(payment.text);
    shop.bank.inject({ fault: "html_error", call: "erp.transactions", times: 2 });
    await shop.after(READING);
    expect(await shop.status(payment)).toBe("processing");
    await shop.after(15 * MINUTE);
    await shop.after(15 * MINUTE);
    expect([await shop.status(payment), shop.calls("erp.refresh")]).toEqual(["paid", 1]);
  });

  test("releases nothing over a missing day, and is read back to that day once it comes", async () => {
    const shop = await open();
    const payment = await shop.instructed();
    shop.bank.setMissingDates(shop.iban, [dayOf(shop.clock.now().getTime())]);
    shop.credit(payment.text);
    await shop.after(PAST_DEADLINE);
    expect(await shop.read(payment)).toMatchObject({ status: "processing", reviews: [] });
    await shop.after(20 * DAY);
    expect(await shop.reviews(payment)).toEqual(["outcome_unknown"]);
    shop.bank.setMissingDates(shop.iban, []);
    await shop.after(READING);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
  });

  test("releases nothing while the bank does not hand it over", async () => {
    const shop = await open();
    const payment = await shop.instructed();
    shop.bank.failSynchronisation(shop.iban);
    await shop.after(PAST_DEADLINE);
    expect(await shop.status(payment)).toBe("processing");
    shop.bank.failSynchronisation(shop.iban, false);
    await shop.after(READING);
    expect(await shop.status(payment)).toBe("expired");
  });

  test("counts two equal credits as two, and each once, where the bank gives no ids", async () => {
    const fetch: typeof globalThis.fetch = async (url, init) => {
      const reply = await globalThis.fetch(url, init);
      if (!reply.url.includes("/transactions?")) return reply;
      return new Response((await reply.text()).replace(/"Transaction(External)?Id":"[^"]*",/g, ""));
    };
    const shop = await open({ transfer: { fetch } });
    const payment = await shop.transferred();
    shop.credit(payment.operations[0]?.instructions?.reference ?? "");
    await shop.after(READING);
    await shop.after(READING);
    expect(await shop.read(payment)).toMatchObject({ captured: 9980, reviews: [{ code: "paid_twice" }] });
    expect(JSON.stringify(await shop.payments.messages(payment.id))).toContain("unnamed-");
  });

  test("is still read when the account that used it last is gone", async () => {
    const shop = await open();
    const payment = await shop.instructed();
    shop.clock.advance(MINUTE);
    await shop.atBank({ reference: "order-2" });
    shop.accounts.delete("bank");
    shop.credit(payment.text);
    await shop.after(READING);
    expect(await shop.status(payment)).toBe("paid");
  });
});
