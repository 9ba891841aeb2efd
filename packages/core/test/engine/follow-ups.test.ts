import { expect, test } from "vitest";
import { useBoricaShops } from "../support/borica-shop.ts";
import { query } from "../support/databases.ts";
import { gate } from "../support/gate.ts";
import { FAILED, openScriptedShop, PENDING, SUCCEEDED } from "../support/scripted-shop.ts";
import { DAY, HOUR, MINUTE, states, verdict } from "../support/shop.ts";

const open = useBoricaShops();

const KINDS = [
  { kind: "capture", capture: "manual", type: "21" },
  { kind: "void", capture: "manual", type: "22" },
  { kind: "refund", capture: "automatic", type: "24" },
] as const;

test.for(KINDS)("sends a $kind once and books it once when the reply is lost", async ({ kind, capture, type }) => {
  const shop = await open();
  const { id } = await shop.paid({ capture });
  shop.bank.inject({ fault: "drop_reply", call: kind });
  expect(states(await shop.payments[kind](id, { key: "k" }))[1]).toBe(`${kind} pending`);
  await shop.payments[kind](id, { key: "k" });
  expect(await verdict(shop.payments[kind](id, { key: "other" }))).toBe("try_used");
  await shop.payments.recheck(id);
  expect(await shop.after(0)).toMatchObject({ asked: 0 });
  await shop.after(MINUTE);
  expect(shop.changes.slice(-1).flatMap(states).slice(1)).toEqual([`${kind} succeeded`]);
  expect(shop.sent(type)).toHaveLength(1);
  expect(shop.books().slice(1)).toEqual([`${kind} 4990`]);
});

test.for(KINDS)("uses up no try on a $kind that never arrived", async ({ kind, capture }) => {
  const shop = await open();
  const payment = await shop.paid({ capture });
  shop.bank.inject({ fault: "drop_request", call: kind });
  await shop.payments[kind](payment.id, { key: "first" });
  await shop.after(10 * MINUTE);
  expect(states(await shop.read(payment))[1]).toBe(`${kind} pending`);
  await shop.after(30 * MINUTE);
  expect(await shop.reviews(payment)).toEqual(["operation_failed"]);
  expect(await shop.payments[kind](payment.id, { key: "second" })).toMatchObject({ reviews: [] });
  expect(shop.books().slice(1)).toEqual([`${kind} 4990`]);
});

test.for(KINDS)("sends no second $kind after a declined one", async ({ kind, capture, type }) => {
  const shop = await open();
  const { id } = await shop.paid({ capture });
  shop.bank.inject({ fault: "decline", call: kind });
  expect(await shop.payments[kind](id, { key: "a" })).toMatchObject({ reviews: [{ code: "operation_failed" }] });
  await expect(shop.payments[kind](id, { key: "b" })).rejects.toThrow(/^try_used: .*one try.*Nothing was sent/);
  expect(shop.sent(type)).toHaveLength(1);
});

test.for(KINDS)("sends no $kind after 30 days", async ({ kind, capture, type }) => {
  const shop = await open();
  const { id } = await shop.paid({ capture });
  shop.clock.advance(30 * DAY + 1);
  await expect(shop.payments[kind](id, { key: "k" })).rejects.toThrow(/^too_late: .*30 days/);
  expect(shop.sent(type)).toEqual([]);
});

test("books a partial refund for what was asked, and leaves onChange to the job", async () => {
  const shop = await open();
  const { id } = await shop.paid();
  expect(await shop.payments.refund(id, { key: "r", amount: 990 })).toMatchObject({ status: "paid", refunded: 990 });
  expect(shop.changes).toHaveLength(1);
  await shop.after(0);
  expect(shop.changes).toMatchObject([{ refunded: 0 }, { refunded: 990 }]);
  expect(shop.books()).toEqual(["sale 4990", "refund 990"]);
});

test("refuses a key that comes back with other arguments", async () => {
  const shop = await open();
  const { id } = await shop.paid({ capture: "manual" });
  const { capture, refund } = shop.payments;
  await capture(id, { key: "k", amount: 1000 });
  expect(await verdict(capture(id, { key: "k", amount: 1000 }))).toBe("ok");
  expect(await verdict(capture(id, { key: "k", amount: 1001 }))).toBe("key_conflict");
  expect(await verdict(capture(id, { key: "k" }))).toBe("key_conflict");
  expect(await verdict(refund(id, { key: "k", amount: 1000 }))).toBe("key_conflict");
  expect(await verdict(refund(id, { key: "stotinka:reverse:x" }))).toBe("invalid_input");
  expect(shop.books()).toEqual(["authorize 4990", "capture 1000"]);
});

test("refuses what the payment's state or amount does not allow", async () => {
  const shop = await open();
  const { capture, refund, void: release } = shop.payments;
  const [unpaid, sold] = [await shop.start({ reference: "unpaid" }), await shop.paid({ reference: "sold" })];
  const held = await shop.paid({ capture: "manual" });
  expect(await verdict(refund("pay_missing", { key: "k" }))).toBe("not_found");
  expect(await verdict(refund(unpaid.id, { key: "k" }))).toBe("invalid_state");
  expect(await verdict(refund(held.id, { key: "k" }))).toBe("invalid_state");
  expect(await verdict(release(sold.id, { key: "k" }))).toBe("invalid_state");
  expect(await verdict(refund(sold.id, { key: "k", amount: 4991 }))).toBe("amount_too_large");
  expect(await verdict(refund(sold.id, { key: "k", amount: 0.5 }))).toBe("invalid_input");
  expect(await verdict(refund(sold.id, { key: "k", operation: "op_other" }))).toBe("not_found");
  shop.bank.inject({ fault: "drop_reply", call: "capture" });
  await capture(held.id, { key: "c" });
  expect(await verdict(release(held.id, { key: "k" }))).toBe("operation_pending");
  expect([...shop.sent("22"), ...shop.sent("24")]).toEqual([]);
});

test("counts pending refunds against what is left", async () => {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  await (await shop.attempt(payment)).comeBack(SUCCEEDED);
  shop.script.send = () => PENDING;
  await shop.payments.refund(payment.id, { key: "a", amount: 4000 });
  expect(await verdict(shop.payments.refund(payment.id, { key: "b", amount: 991 }))).toBe("amount_too_large");
  expect((await shop.payments.refund(payment.id, { key: "b" })).operations.at(-1)?.amount).toBe(990);
});

test("opens a review when a refund that had failed turns out to have gone through as well", async () => {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  await (await shop.attempt(payment)).comeBack(SUCCEEDED);
  shop.script.send = () => FAILED;
  await shop.payments.refund(payment.id, { key: "a" });
  shop.script.send = () => SUCCEEDED;
  await shop.payments.refund(payment.id, { key: "b" });
  const input = { code: "operation_failed", note: "On the statement.", outcome: "succeeded" } as const;
  expect(await shop.payments.resolve(payment.id, input)).toMatchObject({
    refunded: 9980,
    reviews: [{ code: "amount_mismatch", message: expect.stringContaining("99.80 EUR") }],
  });
});

test("sends a reserved refund only when it is confirmed", async () => {
  const shop = await open();
  const { id } = await shop.paid();
  await shop.payments.refund(id, { key: "r", amount: 990, reserve: true });
  await shop.payments.refund(id, { key: "r", amount: 990, reserve: true });
  await shop.after(5 * MINUTE);
  expect(shop.changes.at(-1)?.operations[1]).toMatchObject({ state: "pending", sentAt: null });
  expect([...shop.sent("24"), ...shop.sent("90")]).toEqual([]);
  await shop.payments.refund(id, { key: "r", amount: 990 });
  expect(shop.books()).toEqual(["sale 4990", "refund 990"]);
});

test("reminds the shop of a reservation before it lapses and frees the one try", async () => {
  const shop = await open();
  const payment = await shop.paid();
  await shop.payments.refund(payment.id, { key: "r", reserve: true });
  await shop.after(HOUR);
  expect(shop.changes.slice(-1).flatMap(states)).toEqual(["sale succeeded", "refund pending"]);
  await shop.after(MINUTE);
  const lapsed = await shop.payments.refund(payment.id, { key: "r" });
  expect(lapsed).toMatchObject({ reviews: [], operations: [{}, { reason: { code: "reservation_lapsed" } }] });
  expect(shop.sent("24")).toEqual([]);
  expect(await shop.payments.refund(payment.id, { key: "again" })).toMatchObject({ status: "refunded" });
});

test("does not send a reservation that is confirmed after the 30 days", async () => {
  const shop = await open();
  const { id } = await shop.paid();
  shop.clock.advance(30 * DAY - MINUTE);
  await shop.payments.refund(id, { key: "r", reserve: true });
  shop.clock.advance(2 * MINUTE);
  expect(await verdict(shop.payments.refund(id, { key: "r" }))).toBe("too_late");
  expect(shop.sent("24")).toEqual([]);
});

test("warns of a hold that is about to lapse, until it is captured", async () => {
  const shop = await open({ card: { holdDays: 10 } });
  const { id } = await shop.paid({ capture: "manual" });
  await shop.after(7 * DAY);
  await shop.after(DAY);
  expect(shop.changes).toMatchObject([{ reviews: [] }, { reviews: [{ code: "hold_expiring" }] }]);
  expect(await shop.payments.capture(id, { key: "c" })).toMatchObject({ status: "paid", reviews: [] });
});

test("stores the reply to a refund that is in flight when the shop shuts down", async () => {
  const slow = gate();
  const shop = await open({ card: { fetch: (url, init) => slow.pass().then(() => fetch(url, init)) } });
  const { id } = await shop.paid();
  const refunding = shop.payments.refund(id, { key: "r" });
  await slow.reached;
  const closing = shop.payments.close();
  slow.open();
  await Promise.all([closing, refunding]);
  expect(await (await shop.another()).get(id)).toMatchObject({ status: "refunded" });
});

test("does not throw for a refund that was sent while the ledger went down, and books it later", async () => {
  const rename = (from: string, to: string) => query(shop.database, `alter table ${from} rename to ${to}`);
  let outages = 1;
  const shop: Awaited<ReturnType<typeof open>> = await open({
    card: {
      async fetch(url, init) {
        if (outages-- > 0) await rename("stotinka_references", "away");
        return fetch(url, init);
      },
    },
  });
  const payment = await shop.paid();
  expect(states(await shop.payments.refund(payment.id, { key: "r" }))[1]).toBe("refund pending");
  await rename("away", "stotinka_references");
  await shop.after(MINUTE);
  expect(await shop.read(payment)).toMatchObject({ status: "refunded" });
});
