import { boricaCards, type BoricaPayOptions } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { comeBack, formOf, useBoricaShops } from "../support/borica-shop.ts";
import { chargeId, DAY, HOUR, MINUTE, SECOND, states, verdict, visit } from "../support/shop.ts";

const open = useBoricaShops();

async function unknownOutcome(how?: BoricaPayOptions) {
  const shop = await open();
  const payment = await shop.start();
  const result = await shop.atBank(payment, how);
  await shop.after(DAY);
  expect(await shop.reviews(payment)).toEqual(["outcome_unknown"]);
  return { shop, payment, result };
}

test("finds the payment of a shopper who closed the tab, within two minutes", async () => {
  const shop = await open();
  await shop.atBank(await shop.start());
  expect(await shop.after(0)).toEqual({ asked: 0, told: 0 });
  await shop.after(2 * MINUTE);
  expect(shop.changes).toMatchObject([{ status: "paid", captured: 4990 }]);
  expect(await shop.after(DAY)).toEqual({ asked: 0, told: 0 });
});

test("shows a shopper who lost the way back that it is paid, instead of a second form", async () => {
  const shop = await open();
  const payment = await shop.start();
  await shop.atBank(payment);
  shop.clock.advance(25 * SECOND);
  expect((await visit(payment.payUrl)).title).toBe("Payment received");
  expect(states(await shop.read(payment))).toEqual(["sale succeeded"]);
});

test("asks at growing gaps up to the end of the 24 hours, and then hands over to a person", async () => {
  const shop = await open();
  const payment = await shop.start();
  await shop.atBank(payment);
  shop.bank.inject({ fault: "html_error", call: "status", times: Infinity });
  const ages: number[] = [];
  for (let age = 5; age <= 26 * 60; age += 5) if ((await shop.after(5 * MINUTE)).asked > 0) ages.push(age);
  const asked = ages.slice(0, shop.sent("90").length);
  expect(asked.slice(0, 8)).toEqual([5, 10, 15, 20, 25, 35, 45, 60]);
  expect(asked.slice(-2)).toEqual([24 * 60 - 30, 24 * 60 - 5]);
  expect(asked.length).toBeLessThan(30);
  expect(await shop.read(payment)).toMatchObject({
    operations: [{ state: "pending" }],
    reviews: [{ code: "outcome_unknown", message: expect.stringContaining(shop.movements()[0]?.order ?? "?") }],
  });
});

test("closes outcome_unknown when the return turns up after all", async () => {
  const { shop, payment, result } = await unknownOutcome();
  await comeBack(result);
  expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
});

test("books what the bank told a person, and can refund it once the bank's own word comes", async () => {
  const { shop, payment, result } = await unknownOutcome();
  const input = { code: "outcome_unknown", note: "Seen in the portal.", outcome: "succeeded" } as const;
  expect(await shop.payments.resolve(payment.id, input)).toMatchObject({ status: "paid", reviews: [] });
  expect(await verdict(shop.payments.resolve(payment.id, { ...input, outcome: "failed" }))).toBe("invalid_state");
  await shop.after(0);
  expect(shop.changes.at(-1)).toMatchObject({ status: "paid" });
  expect(await verdict(shop.payments.refund(payment.id, { key: "r" }))).toBe("unsupported");
  await comeBack(result);
  await shop.payments.refund(payment.id, { key: "r" });
  expect(shop.books()).toEqual(["sale 4990", "refund 4990"]);
});

test.each([{ card: boricaCards.declined }, { amount: 100 }])(
  "opens a review when the bank's word (%o) contradicts a success that a person recorded",
  async (how) => {
    const { shop, payment, result } = await unknownOutcome(how);
    await shop.payments.resolve(payment.id, { code: "outcome_unknown", note: "Looks paid.", outcome: "succeeded" });
    await comeBack(result);
    const reviews = [{ code: "outcome_unknown", message: expect.stringContaining("but the gateway reports") }];
    expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews });
  },
);

test("lets the bank's success override a failure that a person recorded", async () => {
  const { shop, payment, result } = await unknownOutcome();
  const recorded = await shop.payments.resolve(payment.id, { code: "outcome_unknown", note: "No.", outcome: "failed" });
  expect(states(recorded)).toEqual(["sale failed"]);
  await comeBack(result);
  expect(await shop.read(payment)).toMatchObject({ status: "paid" });
});

test("keeps a review closed that a person has closed, and refuses one that never was", async () => {
  const { shop, payment } = await unknownOutcome();
  expect(await verdict(shop.payments.resolve(payment.id, { code: "paid_twice", note: "x" }))).toBe("not_found");
  expect(await verdict(shop.payments.resolve(payment.id, { code: "outcome_unknown", note: " " }))).toBe(
    "invalid_input",
  );
  await shop.payments.resolve(payment.id, { code: "outcome_unknown", note: "Asked the bank." });
  await shop.payments.recheck(payment.id);
  await shop.after(HOUR);
  expect(await shop.reviews(payment)).toEqual([]);
});

test("does not take an early -24 for a no", async () => {
  const shop = await open();
  const payment = await shop.start();
  const form = await formOf(payment);
  await shop.after(10 * MINUTE);
  expect((await shop.payments.messages(payment.id)).at(-1)?.fields.RC).toBe("-24");
  await shop.bank.pay(form);
  await shop.after(10 * MINUTE);
  expect(shop.events.map(({ type }) => type)).not.toContain("sale.failed");
  expect(await shop.read(payment)).toMatchObject({ status: "paid" });
});

test("gives an abandoned attempt up after the deadline, without a review", async () => {
  const shop = await open();
  const payment = await shop.start();
  await formOf(payment);
  await shop.bank.open(await formOf(payment));
  await shop.after(30 * MINUTE);
  expect(states(await shop.read(payment))).toEqual(["sale pending", "sale pending"]);
  await shop.after(10 * MINUTE);
  expect(states(await shop.read(payment))).toEqual(["sale failed", "sale failed"]);
  expect(await shop.after(2 * DAY)).toMatchObject({ asked: 0 });
  expect(await shop.reviews(payment)).toEqual([]);
});

test("lets a declined shopper try again at once", async () => {
  const shop = await open();
  const payment = await shop.start();
  const page = await shop.pay(payment, { card: boricaCards.declined });
  expect(page.title).toBe("The payment did not go through");
  expect((await shop.pay(payment)).location).toBe(shop.returnUrl);
  expect(states(await shop.read(payment))).toEqual(["sale failed", "sale succeeded"]);
  expect(shop.books()).toEqual(["sale 4990"]);
});

test("still watches a cancelled attempt after a second one is paid, and finds it paid too", async () => {
  const shop = await open();
  const payment = await shop.start();
  const form = await formOf(payment);
  await comeBack(await shop.bank.pay(form, { cancel: true }));
  await shop.pay(payment);
  const kept = chargeId(await shop.read(payment));
  await shop.bank.pay(form);
  await shop.after(MINUTE);
  const twice = await shop.read(payment);
  expect(twice).toMatchObject({ captured: 9980, reviews: [{ code: "paid_twice" }] });
  expect(twice.reviews[0]?.operationId).not.toBe(kept);
});
