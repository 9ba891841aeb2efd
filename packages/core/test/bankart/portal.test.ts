import type { Payment } from "@stotinka/core";
import { expect, test } from "vitest";
import { useBankartShops } from "../support/bankart-shop.ts";
import { MINUTE, states } from "../support/shop.ts";

const open = useBankartShops();

/** Each follow-up, with the place of what it acts on. */
const tree = ({ operations }: Payment) =>
  operations
    .slice(1)
    .map(({ kind, amount, parentId }) => `${kind} ${amount} of ${operations.findIndex(({ id }) => id === parentId)}`);

test("books a refund from the portal once, however often it is told", async () => {
  const shop = await open();
  const payment = await shop.paid();
  await shop.bank.portal.refund(payment.attempt, { amount: 500 });
  expect(await shop.bank.notifications.resend(-1)).toBe(200);
  await shop.bank.portal.refund(payment.attempt, { amount: 500 });
  await shop.after(MINUTE);
  expect(shop.changes.at(-1)).toMatchObject({ status: "paid", refunded: 1000, reviews: [] });
});

test("puts each refund on its own capture, whoever made that", async () => {
  const shop = await open();
  const { portal } = shop.bank;
  const payment = await shop.paid({ capture: "manual" });
  const { operations } = await shop.payments.capture(payment.id, { key: "c", amount: 1000 });
  const theirs = await portal.capture(payment.attempt, { amount: 2000 });
  await portal.refund(theirs, { amount: 300 });
  await portal.refund(operations[1]?.id ?? "");
  const now = await shop.payments.refund(payment.id, { key: "r" });
  expect(tree(now)).toEqual([
    ...["capture 1000 of 0", "capture 2000 of 0"],
    ...["refund 300 of 2", "refund 1000 of 1", "refund 1700 of 2"],
  ]);
  expect([now.refunded, now.reviews]).toEqual([3000, []]);
});

test("books a void from the portal", async () => {
  const shop = await open();
  const payment = await shop.paid({ capture: "manual" });
  await shop.bank.portal.void(payment.attempt);
  expect(await shop.read(payment)).toMatchObject({ status: "voided", reviews: [] });
});

test("learns of a capture without a postback from its refund", async () => {
  const shop = await open();
  const payment = await shop.paid({ capture: "manual" });
  const silent = await shop.bank.portal.capture(payment.attempt, { postback: false });
  await shop.bank.portal.refund(silent, { amount: 990 });
  await expect.poll(async () => tree(await shop.read(payment))).toEqual(["capture 4990 of 0", "refund 990 of 1"]);
  await shop.bank.notifications.resend(-1);
  await shop.after(MINUTE);
  expect(await shop.read(payment)).toMatchObject({ captured: 4990, refunded: 990, reviews: [] });
});

test("asks a person when a refund fails because of one without a postback", async () => {
  const shop = await open();
  const payment = await shop.paid();
  await shop.bank.portal.refund(payment.attempt, { postback: false });
  await shop.payments.refund(payment.id, { key: "r" });
  expect([await shop.reviews(payment), shop.books()]).toEqual([["operation_failed"], ["sale 4990", "refund 4990"]]);
});

test("finds the payment paid when a refund is the first that it hears", async () => {
  const shop = await open();
  const payment = await shop.atBank();
  shop.bank.notifications.setMode("lose");
  await shop.bank.pay(payment.link);
  shop.bank.notifications.setMode("send");
  await shop.bank.portal.refund(payment.attempt);
  const now = await shop.read(payment);
  expect([states(now), now.reviews]).toEqual([["sale succeeded", "refund succeeded"], []]);
});

test("leaves a callback unacknowledged while it cannot be placed, and books it on the next try", async () => {
  const shop = await open();
  const payment = await shop.paid({ capture: "manual" });
  const capture = await shop.bank.portal.capture(payment.attempt);
  shop.bank.inject({ fault: "http_error", call: "status" });
  await shop.bank.portal.refund(capture);
  shop.clock.advance(MINUTE);
  await shop.bank.notifications.deliver();
  expect([shop.callbacks().at(-1)?.answers, (await shop.read(payment)).status]).toEqual([[503, 200], "refunded"]);
});

test("puts a chargeback before a person until it is reversed", async () => {
  const shop = await open();
  const payment = await shop.paid({ capture: "manual" });
  const { operations } = await shop.payments.capture(payment.id, { key: "c" });
  const chargeback = await shop.bank.chargeback(operations[1]?.id ?? "", {
    amount: 2000,
    reason: "Goods not received",
  });
  expect(await shop.read(payment)).toMatchObject({
    chargedBack: 2000,
    reviews: [{ code: "chargeback", message: expect.stringContaining("Goods not received") }],
  });
  await shop.bank.reverseChargeback(chargeback);
  const now = await shop.read(payment);
  expect(tree(now)).toEqual(["capture 4990 of 0", "chargeback 2000 of 1", "chargeback_reversal 2000 of 1"]);
  expect([now.chargedBack, now.reviews]).toEqual([0, []]);
});

test("comes out even when a reversal overtakes its chargeback", async () => {
  const shop = await open();
  const payment = await shop.paid();
  const chargeback = await shop.bank.chargeback(payment.attempt, { postback: false });
  await shop.bank.reverseChargeback(chargeback);
  await shop.bank.sendCallback(chargeback);
  const now = await shop.read(payment);
  expect([tree(now), now.reviews]).toEqual([["chargeback 4990 of 0", "chargeback_reversal 4990 of 0"], []]);
});

test("finds the payment for postbacks to the connector's own address", async () => {
  const shop = await open({ connector: (publicUrl) => ({ postbackUrl: `${publicUrl}/webhook/card` }) });
  const [payment, other] = [await shop.paid({ capture: "manual" }), await shop.paid({ reference: "order-2" })];
  const capture = await shop.bank.portal.capture(payment.attempt);
  await shop.bank.portal.refund(capture, { amount: 100 });
  shop.clock.advance(MINUTE);
  await shop.bank.chargeback(capture, { amount: 200 });
  expect(tree(await shop.read(payment))).toEqual(["capture 4990 of 0", "refund 100 of 1", "chargeback 200 of 1"]);
  expect(tree(await shop.read(other))).toEqual([]);
});
