import { expect, test } from "vitest";
import { markTaken } from "@stotinka/core/internal";
import { comeBack, useBoricaShops } from "../support/borica-shop.ts";
import { gate } from "../support/gate.ts";
import { chargeId, HOUR, MINUTE, verdict } from "../support/shop.ts";

const open = useBoricaShops();
type Shop = Awaited<ReturnType<typeof open>>;

test("leaves a second payment to a person, whose refund of it closes the review", async () => {
  const shop = await open();
  const twice = await shop.paidTwice();
  const operation = chargeId(twice, 1);
  await shop.after(HOUR);
  expect(twice).toMatchObject({ captured: 9980, reviews: [{ code: "paid_twice", operationId: operation }] });
  expect(await verdict(shop.payments.refund(twice.id, { key: "r" }))).toBe("operation_required");
  expect(shop.sent("24")).toEqual([]);
  const refunded = await shop.payments.refund(twice.id, { key: "r", operation });
  expect(refunded).toMatchObject({ status: "paid", refunded: 4990, reviews: [] });
  expect(shop.movements()[2]?.order).toBe(shop.movements()[1]?.order);
});

test("never counts an approval for another amount as paid", async () => {
  const shop = await open();
  const payment = await shop.start();
  expect((await shop.pay(payment, { amount: 100 })).title).toBe("The shop needs to check this payment");
  const mismatched = { status: "open", captured: 100, reviews: [{ code: "amount_mismatch" }] };
  expect(await shop.read(payment)).toMatchObject(mismatched);
  expect(await shop.payments.refund(payment.id, { key: "r" })).toMatchObject({ refunded: 100, reviews: [] });
});

for (const [capture, taken, back] of [
  ["automatic", "sale", "refund"],
  ["manual", "authorize", "void"],
] as const) {
  const mismatched = async (shop: Shop) => {
    const payment = await shop.start({ capture });
    await shop.pay(payment, { amount: 100 });
    return payment;
  };
  test.for([
    { code: "paid_twice", act: (shop: Shop) => shop.paidTwice({ capture }), amounts: [4990, 4990] },
    { code: "paid_after_cancel", act: (shop: Shop) => shop.paidAfterCancel({ capture }), amounts: [4990] },
    { code: "order_refused", act: (shop: Shop) => shop.paid({ capture }), amounts: [4990] },
    { code: "amount_mismatch", act: mismatched, amounts: [100] },
  ])(`reverses $code with one ${back}, and keeps the review open`, async ({ code, act, amounts }) => {
    const onChange = () => (code === "order_refused" ? { review: "Out of stock." } : undefined);
    const shop = await open({ strayMoney: "reverse", onChange });
    const payment = await act(shop);
    await shop.payments.recheck(payment.id);
    await shop.after(HOUR);
    expect(shop.books()).toEqual([...amounts.map((amount) => `${taken} ${amount}`), `${back} ${amounts[0] ?? 0}`]);
    expect(await shop.reviews(payment)).toEqual([code]);
    expect(shop.changes.at(-1)?.operations.at(-1)).toMatchObject({ kind: back, state: "succeeded" });
  });
}

test("reverses nothing until onChange has returned", async () => {
  let down = true;
  const onChange = () => (down ? Promise.reject(new Error("down")) : undefined);
  const shop = await open({ strayMoney: "reverse", onChange });
  await shop.paidAfterCancel();
  await shop.after(HOUR);
  expect(shop.books()).toEqual(["sale 4990"]);
  down = false;
  await shop.after(HOUR);
  expect(shop.books()).toEqual(["sale 4990", "refund 4990"]);
});

test("keeps money that came after a cancellation when onChange takes it", async () => {
  const shop: Shop = await open({
    strayMoney: "reverse",
    onChange: (payment) => markTaken(shop.payments, payment, chargeId(payment), "The order is placed."),
  });
  const payment = await shop.paidAfterCancel();
  await shop.after(HOUR);
  expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
  expect(shop.books()).toEqual(["sale 4990"]);
});

async function cartEditedAtTheBank(shop: Shop) {
  const old = await shop.start();
  const oldResult = await shop.atBank(old);
  const current = await shop.start({ amount: 6000 });
  return { old, oldResult, current, currentResult: await shop.atBank(current) };
}

test.each(["old", "current"])("blames the old cart's money when the %s payment is paid first", async (first) => {
  const shop = await open();
  const { old, oldResult, current, currentResult } = await cartEditedAtTheBank(shop);
  const results = [oldResult, currentResult];
  for (const result of first === "old" ? results : results.toReversed()) await comeBack(result);
  expect(await shop.reviews(old)).toEqual(["paid_after_cancel", "paid_twice"]);
  expect(await shop.reviews(current)).toEqual([]);
});

test("does not reverse money for a reason that onChange has not been shown", async () => {
  const slow = gate();
  const booksWhenShown: string[][] = [];
  const shop: Shop = await open({
    strayMoney: "reverse",
    async onChange(payment) {
      const codes = payment.reviews.map(({ code }) => code);
      if (codes.includes("paid_twice")) booksWhenShown.push(shop.books());
      if (!codes.includes("paid_after_cancel")) return;
      await slow.pass();
      await markTaken(shop.payments, payment, chargeId(payment), "The order is placed.");
    },
  });
  const { oldResult } = await cartEditedAtTheBank(shop);
  const returning = comeBack(oldResult);
  await slow.reached;
  await shop.after(MINUTE);
  slow.open();
  await returning;
  expect(booksWhenShown[0]).toEqual(["sale 4990", "sale 6000"]);
});

test("tries a reversal once, and shows a person that it failed", async () => {
  const shop = await open({ strayMoney: "reverse" });
  shop.bank.inject({ fault: "decline", call: "refund" });
  const payment = await shop.paidAfterCancel();
  await shop.payments.recheck(payment.id, { wait: true });
  expect(await shop.reviews(payment)).toEqual(["paid_after_cancel", "operation_failed"]);
  expect(shop.sent("24")).toHaveLength(1);
});

test("closes the review when a person sends back what a reversal could not", async () => {
  const shop = await open({ strayMoney: "reverse" });
  shop.bank.inject({ fault: "drop_request", call: "refund" });
  const payment = await shop.paidAfterCancel();
  await shop.after(HOUR);
  expect(await shop.reviews(payment)).toEqual(["paid_after_cancel", "operation_failed"]);
  expect(await shop.payments.refund(payment.id, { key: "r" })).toMatchObject({ status: "refunded", reviews: [] });
});

test("offers refused money again before it asks the shopper for more", async () => {
  const shop = await open({ onChange: () => ({ review: "Out of\nstock." }) });
  const payment = await shop.paid();
  await shop.after(HOUR);
  expect(shop.changes).toHaveLength(1);
  expect(await shop.start()).toMatchObject({ id: payment.id, reviews: [{ message: "Out of stock." }] });
});

test("gives a refusal without words a reason all the same", async () => {
  const shop = await open({ onChange: () => ({ review: "" }) });
  expect((await shop.paid()).reviews).toMatchObject([{ message: "The order cannot take this money." }]);
});
