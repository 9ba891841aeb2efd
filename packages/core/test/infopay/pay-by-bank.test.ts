import { infopay } from "@stotinka/core/infopay";
import { describe, expect, test } from "vitest";
import { dayOf } from "../../src/base/days.ts";
import { READING, useInfopayShops } from "../support/infopay-shop.ts";
import { DAY, HOUR, MINUTE, SECOND, states, times, verdict, visit } from "../support/shop.ts";

const open = useInfopayShops();
const alone = { checkout: { erp: undefined } };

test("is paid at once, and sends the shopper on to the shop", async () => {
  const shop = await open(alone);
  const payment = await shop.atBank({ description: "Поръчка № 1042 🎁" });
  expect((await visit(shop.bank.approve(payment.link).url ?? "")).location).toBe(shop.returnUrl);
  expect(shop.changes).toMatchObject([{ status: "paid", captured: 4990 }]);
  expect(shop.bank.paymentRequests().at(-1)?.text).toMatch(/^MK\d{16} Porachka No 1042$/);
});

test("takes a browser's return for a hint and no more", async () => {
  const shop = await open(alone);
  const payment = await shop.atBank();
  const page = await visit(`${shop.bank.paymentRequests().at(-1)?.successUrl ?? ""}&status=Processed`);
  expect([page.title, await shop.status(payment)]).toEqual(["Waiting for the bank", "open"]);
});

test("awaits a transfer that takes two days, past the payment's expiry", async () => {
  const shop = await open(alone);
  const payment = await shop.atBank();
  const { url = "" } = shop.bank.approve(payment.link, { settleAfterMs: 2 * DAY });
  expect((await visit(url)).title).toBe("Your payment is under way");
  expect((await visit(payment.payUrl)).title).toBe("Your payment is under way");
  await shop.after(DAY + HOUR);
  expect(await shop.status(payment)).toBe("processing");
  await shop.after(DAY);
  expect(shop.heard()).toEqual(["processing", "paid"]);
  expect(shop.calls("checkout.createPaymentRequest")).toBe(1);
});

test.each([
  [MINUTE, "open", "sale pending"],
  [HOUR, "open", "sale failed"],
  [2 * DAY, "expired", "sale failed"],
])("releases the order when the bank rejects the transfer after %i ms", async (ms, status, state) => {
  const shop = await open(alone);
  const payment = await shop.atBank();
  await visit(shop.bank.approve(payment.link, { settleAfterMs: 9 * DAY }).url ?? "");
  shop.bank.reject(payment.link);
  await shop.after(ms);
  expect(shop.heard()).toEqual(["processing", status]);
  expect(states(await shop.read(payment))).toEqual([state]);
  await shop.after(HOUR);
  expect(states(await shop.read(payment))).toEqual(["sale failed"]);
});

test("offers a new link after a rejection, and after one that expired", async () => {
  const shop = await open(alone);
  const payment = await shop.atBank();
  expect((await visit(shop.bank.reject(payment.link).url ?? "")).text).toContain("The transfer was declined.");
  const second = (await visit(payment.payUrl)).location;
  await shop.after(31 * MINUTE);
  const third = (await visit(payment.payUrl)).location;
  expect(new Set([payment.link, second, third]).size).toBe(3);
  expect((await shop.read(payment)).operations.map(({ reason }) => reason?.code)).toEqual([
    "Rejected",
    "Expired",
    undefined,
  ]);
});

test("notices money that is paid after the shop cancelled", async () => {
  const shop = await open(alone);
  const payment = await shop.atBank();
  await shop.payments.cancel(payment.id);
  const { url = "" } = shop.bank.approve(payment.link, { settleAfterMs: DAY });
  expect((await visit(url)).title).toBe("The order was changed or cancelled");
  await shop.after(DAY);
  expect([await shop.status(payment), await shop.reviews(payment)]).toEqual(["paid", ["paid_after_cancel"]]);
});

test("race: gives simultaneous first visits and a reload one link", async () => {
  const shop = await open(alone);
  const [payment, second] = [await shop.start(), await shop.another()];
  shop.bank.inject({ fault: "delay", call: "checkout.createPaymentRequest", delayMs: 100 });
  const visits = await times(6, (index) =>
    visit(index % 2 ? payment.payUrl : second.origin + new URL(payment.payUrl).pathname),
  );
  shop.clock.advance(29 * MINUTE);
  const links = [...visits, await visit(payment.payUrl)].map(({ location }) => location);
  expect([...new Set(links)]).toEqual([shop.bank.paymentRequests().at(-1)?.checkoutUrl]);
  expect(shop.calls("checkout.createPaymentRequest")).toBe(1);
});

test("lets the shopper try again at once when the link is lost on its way to us", async () => {
  const shop = await open(alone);
  const payment = await shop.start();
  shop.bank.inject({ fault: "drop_reply", call: "checkout.createPaymentRequest" });
  expect((await visit(payment.payUrl)).status).toBe(503);
  shop.bank.approve((await visit(payment.payUrl)).location ?? "");
  await shop.after(6 * MINUTE);
  const paid = await shop.read(payment);
  expect([states(paid), paid.reviews]).toEqual([["sale failed", "sale succeeded"], []]);
});

test("puts a transfer that never ends before a person, who must say how it ended", async () => {
  const shop = await open(alone);
  const payment = await shop.atBank();
  await visit(shop.bank.approve(payment.link, { settleAfterMs: 99 * DAY }).url ?? "");
  await shop.after(10 * DAY);
  const answer = { code: "outcome_unknown", note: "Asked the bank." } as const;
  expect(await verdict(shop.payments.resolve(payment.id, answer))).toBe("invalid_input");
  await shop.payments.resolve(payment.id, { ...answer, outcome: "failed" });
  await shop.after(SECOND);
  expect(shop.heard()).toEqual(["processing", "expired"]);
});

describe("with the statement", () => {
  test('waits for the credit with paidWhen: "booked"', async () => {
    const shop = await open({ checkout: { paidWhen: "booked" } });
    const payment = await shop.atBank();
    await visit(shop.bank.approve(payment.link, { creditAfterMs: DAY }).url ?? "");
    await shop.after(READING);
    expect(await shop.status(payment)).toBe("processing");
    await shop.after(DAY);
    expect(shop.heard()).toEqual(["processing", "paid"]);
  });

  test("counts the status and the credit as the same money, and a second credit as more", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    await visit(shop.bank.approve(payment.link).url ?? "");
    await shop.after(READING);
    expect(await shop.read(payment)).toMatchObject({ captured: 4990, reviews: [] });
    shop.credit(shop.bank.paymentRequests().at(-1)?.text ?? "");
    await shop.after(READING);
    expect(await shop.read(payment)).toMatchObject({ captured: 9980, reviews: [{ code: "paid_twice" }] });
  });

  test("does not add a smaller credit to a payment that the status called paid", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    await visit(shop.bank.approve(payment.link, { creditAfterMs: 99 * DAY }).url ?? "");
    shop.credit(shop.bank.paymentRequests().at(-1)?.text ?? "", { amount: 4900 });
    await shop.after(READING);
    expect(await shop.read(payment)).toMatchObject({ captured: 4990, reviews: [{ code: "money_unmatched" }] });
  });

  test("tells a person when the credit of a paid payment never follows, until it does", async () => {
    const shop = await open();
    const [payment, credited] = [await shop.atBank(), await shop.atBank({ reference: "order-2" })];
    await visit(shop.bank.approve(payment.link, { creditAfterMs: 9 * DAY }).url ?? "");
    await visit(shop.bank.approve(credited.link, { creditAfterMs: 3 * DAY }).url ?? "");
    await shop.after(7 * DAY - READING - HOUR);
    expect(await shop.reviews(payment)).toEqual([]);
    await shop.after(DAY);
    expect(shop.changes.at(-1)).toMatchObject({
      id: payment.id,
      status: "paid",
      reviews: [{ code: "outcome_unknown" }],
    });
    expect(await shop.reviews(credited)).toEqual([]);
    await shop.after(2 * DAY);
    expect(await shop.read(payment)).toMatchObject({ captured: 4990, reviews: [] });
  });

  test("calls no credit overdue while a day of the statement is missing", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    await visit(shop.bank.approve(payment.link, { creditAfterMs: 99 * DAY }).url ?? "");
    shop.bank.setMissingDates(shop.iban, [dayOf(shop.clock.now().getTime() + DAY)]);
    await shop.after(9 * DAY);
    expect(await shop.reviews(payment)).toEqual([]);
    shop.bank.setMissingDates(shop.iban, []);
    await shop.after(READING);
    expect(await shop.reviews(payment)).toEqual(["outcome_unknown"]);
  });

  test("notices money that comes after the bank reported a failure", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    await visit(shop.bank.reject(payment.link).url ?? "");
    await shop.after(50 * DAY);
    shop.credit(shop.bank.paymentRequests().at(-1)?.text ?? "");
    await shop.after(READING);
    expect([await shop.status(payment), await shop.reviews(payment)]).toEqual(["paid", ["paid_late"]]);
  });

  test("never lets a Checkout payment's credit pay a plain transfer too", async () => {
    const shop = await open();
    const transfer = await shop.instructed({ reference: "order-2" });
    const payment = await shop.atBank({ description: transfer.text });
    await visit(shop.bank.approve(payment.link).url ?? "");
    await shop.after(READING);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
    expect(await shop.read(transfer)).toMatchObject({ status: "processing", reviews: [] });
    expect(shop.calls("erp.refresh")).toBe(1);
  });
});

test("refuses options that cannot work, at start-up", async () => {
  const { bank: options } = (await open()).settings;
  expect(() => infopay({ ...options, erp: undefined, paidWhen: "booked" })).toThrow("infopay.erp: is not set");
  const live = { ...options.erp, baseUrl: "https://integration.infopay.bg" };
  expect(() => infopay({ ...options, erp: live })).toThrow("live address");
  expect(() => infopay({ ...options, invoice: { seriesId: "s", firstNumber: 1 } })).toThrow("vatRate or a noVatReason");
});
