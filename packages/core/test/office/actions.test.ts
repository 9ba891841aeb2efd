import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { markTaken } from "@stotinka/core/internal";
import { useBoricaShops } from "../support/borica-shop.ts";
import { openScriptedShop, SUCCEEDED } from "../support/scripted-shop.ts";
import { chargeId, customer, DAY, MINUTE, states, verdict } from "../support/shop.ts";
import { deskOf, formFor, press, types } from "./desk.ts";

const open = useBoricaShops();

test("finds a payment made twice, and sends the second one back", async () => {
  const shop = await open();
  const payment = await shop.paidTwice();
  const desk = deskOf(shop);
  const [review] = (await desk.reviews()).items;
  expect(review).toMatchObject({ title: "Paid twice", gatewayReference: payment.operations[1]?.gatewayReference });
  expect(review?.actions).toMatchObject([
    { type: "send_back", oneTry: true, warning: expect.stringContaining("one try"), amountField: null },
    { type: "close", warning: expect.stringContaining("stays with you") },
  ]);

  const form = formFor(await desk.detail(payment), "send_back");
  const result = await desk.act(form);
  expect(result).toMatchObject({ outcome: "done", message: "49.90 EUR was sent back to the shopper." });
  expect(shop.changes.at(-1)?.charges.map(({ refunded }) => refunded)).toEqual([0, 4990]);
  expect(result.payment.totals.map(({ label, text }) => `${label} ${text}`)).toEqual([
    ...["Amount 49.90 EUR", "Captured 99.80 EUR", "Refunded 49.90 EUR", "Net 49.90 EUR"],
  ]);
  expect(result.payment.timeline.map(({ title, by }) => [title, by])).toEqual([
    ["Payment started", null],
    ["Attempt to pay", null],
    ["Attempt to pay", null],
    ["Review opened: Paid twice", null],
    ["Refund", "Мария"],
    ["Review closed: Paid twice", null],
  ]);
  expect(result.payment).toMatchObject({ reviews: [], closedReviews: [{ code: "paid_twice", actions: [] }] });

  expect(await desk.act(form)).toEqual(result);
  expect(await verdict(desk.act({ ...form, key: "another-form" }))).toBe("invalid_state");
  expect(shop.books()).toEqual(["sale 4990", "sale 4990", "refund 4990"]);
});

test("tells a payment's story in Bulgarian, as plain JSON with nothing secret or personal", async () => {
  const shop = await open();
  const payment = await shop.start({ amount: 124990, metadata: { session: "s3cret" } });
  await shop.pay(payment, { card: boricaCards.declined });
  await shop.pay(payment);
  const detail = await deskOf(shop, { locale: "bg-BG" }).detail(payment);
  expect(detail).toMatchObject({ status: { text: "Платено" }, amount: { text: "1\u00a0249,90 EUR" } });
  expect(detail.createdAt.text).toMatch(/^\d\d\.\d\d\.2026 \d\d:\d\d$/);
  expect(detail.timeline[1]).toMatchObject({
    state: { tone: "danger" },
    text: expect.stringMatching(/^Плащането.*\(04\)$/),
  });
  expect(detail.actions[0]?.amountField).toMatchObject({ value: "1249,90" });
  expect(detail.messages.at(-1)?.fields).toContainEqual({ label: "RC", value: "00" });
  const json = JSON.stringify(detail);
  expect(JSON.parse(json)).toStrictEqual(detail);
  for (const secret of ["s3cret", customer.email, "Петрова", payment.payUrl.split("/").at(-1) ?? ""]) {
    expect(json).not.toContain(secret);
  }
});

test("offers each of capture, void and refund only while it is possible", async () => {
  const shop = await open();
  const desk = deskOf(shop);
  const held = await shop.paid({ capture: "manual" });
  const before = await desk.detail(held);
  expect(types(before)).toEqual(["capture", "void"]);
  const captured = await press(desk, held, "capture", { amount: "30" });
  expect(types(captured.payment)).toEqual(["refund"]);
  expect(await verdict(desk.act(formFor(before, "void")))).toBe("invalid_state");
  const refunded = await press(desk, held, "refund", { amount: " 10,5 € " });
  expect(types(refunded.payment)).toEqual([]);
  expect(refunded.payment.flags.map(({ text }) => text)).toEqual(["Test", "Partly refunded"]);
  expect(shop.changes.at(-1)).toMatchObject({ captured: 3000, refunded: 1050 });

  const voided = await press(desk, await shop.paid({ capture: "manual", reference: "other" }), "void");
  expect(voided.payment.status.code).toBe("voided");
  expect(shop.books().filter((line) => !line.startsWith("authorize"))).toEqual([
    "capture 3000",
    "refund 1050",
    "void 4990",
  ]);
});

test("sends nothing for an amount that is unclear, in another currency or too large", async () => {
  const shop = await open();
  const desk = deskOf(shop);
  const form = formFor(await desk.detail(await shop.paid({ amount: 200000 })), "refund");
  for (const amount of ["", "0", "-5", "1,200", "1.000", "10 лв.", "10 USD", "1e3", "10.0001", "1,2,3", "ten"]) {
    await expect(desk.act({ ...form, amount }), amount).rejects.toThrow(/Type an amount/);
  }
  expect(await verdict(desk.act({ ...form, amount: "2000.01" }))).toBe("amount_too_large");
  expect(shop.sent("24")).toEqual([]);
  await desk.act({ ...form, amount: "1.200,50" });
  expect(await verdict(desk.act({ ...form, amount: "5" }))).toBe("key_conflict");
  expect(shop.books().slice(1)).toEqual(["refund 120050"]);
});

test("says that a refund was declined, and offers no second try", async () => {
  const shop = await open();
  const payment = await shop.paid();
  shop.bank.inject({ fault: "decline", call: "refund" });
  const result = await press(deskOf(shop), payment, "refund");
  expect(result).toMatchObject({ outcome: "failed", message: expect.stringMatching(/^It did not go through\. \w/) });
  expect([types(result.payment), types(result.payment.reviews[0])]).toEqual([[], ["close"]]);
});

test("says not to repeat a refund whose reply is lost", async () => {
  const shop = await open();
  const payment = await shop.paid();
  shop.bank.inject({ fault: "drop_reply", call: "refund" });
  const desk = deskOf(shop);
  const result = await press(desk, payment, "refund");
  expect(result).toMatchObject({ outcome: "pending", message: expect.stringContaining("Do not send it again") });
  expect(types(result.payment)).toEqual(["ask"]);
  shop.clock.advance(MINUTE);
  expect(await press(desk, payment, "ask")).toMatchObject({
    outcome: "done",
    payment: { status: { code: "refunded" } },
  });
  expect(shop.sent("24")).toHaveLength(1);
});

test("asks the gateway at once about a shopper who never came back", async () => {
  const shop = await open();
  const payment = await shop.start();
  await shop.atBank(payment);
  const desk = deskOf(shop);
  const form = formFor(await desk.detail(payment), "ask");
  const result = await desk.act(form);
  expect(shop.changes.at(-1)?.status).toBe("paid");
  expect(result.payment.timeline.at(-1)).toMatchObject({ title: "The gateway was asked again", by: "Мария" });
  expect(await desk.act(form)).toEqual(result);
});

test("applies money to an order again once the order can take it", async () => {
  let inStock = false;
  const shop = await open({
    async onChange(payment) {
      if (!inStock) return { review: "Out of stock." };
      await markTaken(shop.payments, payment, chargeId(payment), "Taken.");
      return undefined;
    },
  });
  const payment = await shop.paid();
  const desk = deskOf(shop);
  const detail = await desk.detail(payment);
  expect(detail).toMatchObject({ actions: [], reviews: [{ details: "Out of stock." }] });
  expect(types(detail.reviews[0])).toEqual(["apply", "send_back", "close"]);
  expect(await press(desk, payment, "apply")).toMatchObject({ outcome: "failed" });
  inStock = true;
  expect(await press(desk, payment, "apply")).toMatchObject({ outcome: "done", payment: { reviews: [] } });
  expect(await verdict(desk.act(formFor(detail, "send_back")))).toBe("invalid_state");
  expect(shop.books()).toEqual(["sale 4990"]);
});

test.for([
  { type: "record_yes", state: "sale succeeded" },
  { type: "record_no", state: "sale failed" },
] as const)("records what the bank said, and who heard it: $state", async ({ type, state }) => {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  await (await shop.attempt(payment)).notify({ state: "pending", stage: "processing" });
  await shop.after(8 * DAY);
  const desk = deskOf(shop);
  const detail = await desk.detail(payment);
  expect(types(detail.reviews[0])).toEqual(["record_yes", "record_no"]);
  await expect(desk.act(formFor(detail, type, { note: " \n" }))).rejects.toThrow(/Write a note/);

  const form = formFor(detail, type, { note: "By phone." });
  const result = await desk.act(form);
  expect(result.payment.closedReviews).toMatchObject([{ closed: { by: "Мария", note: "By phone." } }]);
  expect(shop.changes.slice(-1).flatMap(states)).toEqual([state]);
  expect(await desk.act(form)).toEqual(result);
  const rival = formFor(detail, "record_yes", { note: "By mail." });
  expect(await verdict(deskOf(shop, { name: "Иван" }).act(rival))).toBe("invalid_state");
});

test("shows a chargeback, and offers no refund of that money", async () => {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  const { notify } = await shop.attempt(payment);
  await notify(SUCCEEDED);
  const parentId = chargeId(await shop.read(payment));
  const chargeback = { kind: "chargeback", gatewayReference: "cb-9", parentId, amount: 4990, currency: "EUR" } as const;
  await notify({ state: "pending", reported: [chargeback] });
  const detail = await deskOf(shop).detail(payment);
  expect(detail.totals.slice(-2)).toMatchObject([
    { code: "chargedBack", amount: 4990 },
    { code: "kept", amount: 0 },
  ]);
  expect([types(detail), types(detail.reviews[0])]).toEqual([[], ["close"]]);
  expect((await deskOf(shop).list({ search: "CB-9" })).items).toMatchObject([{ id: payment.id }]);
});

test("keeps each admin to what the platform allows", async () => {
  const shop = await open();
  const payment = await shop.paidTwice();
  const detail = await deskOf(shop).detail(payment);
  const [sendBack, refund] = [formFor(detail, "send_back"), formFor(detail, "refund")];

  const reader = deskOf(shop, { may: ["read"] });
  expect(await reader.detail(payment)).toMatchObject({ actions: [], reviews: [{ actions: [] }] });
  await expect(reader.act(formFor(detail, "close", { note: "No." }))).rejects.toThrow(/role/);
  const clerk = deskOf(shop, { may: ["read", "act"] });
  expect(types((await clerk.detail(payment)).reviews[0])).toEqual(["close"]);
  for (const form of [sendBack, refund]) await expect(clerk.act(form)).rejects.toThrow(/role/);
  await expect(deskOf(shop, { may: ["act", "refund"] }).list()).rejects.toThrow(/role/);

  const onShopify = deskOf(shop, { strayOnly: true });
  expect(await onShopify.detail(payment)).toMatchObject({ actions: [], notice: expect.stringContaining("own page") });
  await expect(onShopify.act(refund)).rejects.toThrow(/role/);
  expect(await verdict(onShopify.act({ ...refund, action: `send_back:${chargeId(payment)}` }))).toBe("invalid_state");
  expect(shop.sent("24")).toEqual([]);
  expect(await onShopify.act(sendBack)).toMatchObject({ outcome: "done" });
});

test("still shows a payment whose account is gone and whose order cannot be read", async () => {
  const shop = await open();
  const payment = await shop.paidTwice();
  shop.accounts.clear();
  const desk = deskOf(shop, { orders: { describe: () => Promise.reject(new Error("down")) } });
  const detail = await desk.detail(payment);
  expect([detail.order.name, types(detail), types(detail.reviews[0])]).toEqual(["order-1", [], ["close"]]);
});
