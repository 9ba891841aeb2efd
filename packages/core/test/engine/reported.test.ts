import { chargeForOrder, endHold, followUpByKey, followUpsOf, withdrawSale } from "@stotinka/core/internal";
import { describe, expect, test } from "vitest";
import type { Capabilities, Reported } from "../../src/model/gateway.ts";
import { FAILED, openScriptedShop, PENDING, SUCCEEDED } from "../support/scripted-shop.ts";
import { chargeId, DAY, HOUR, MINUTE, states, times, verdict, visit } from "../support/shop.ts";

const MANY = { partial: true, tries: "many" } as const;

async function openPaid(capture: "automatic" | "manual", capabilities: Partial<Capabilities> = {}) {
  const followUps = { capture: MANY, void: MANY, refund: MANY };
  const shop = await openScriptedShop({}, { capabilities: { followUps, ...capabilities } });
  const { notify } = await shop.attempt(await shop.start({ capture }));
  await notify(SUCCEEDED);
  const payment = await shop.start({ capture });
  const parentId = chargeId(payment);
  const report = (kind: Reported["kind"], amount: number, more: Partial<Reported> = {}): Reported => {
    return { kind, amount, currency: "EUR", parentId, gatewayReference: `${kind}-1`, ...more };
  };
  return {
    ...{ ...shop, ...shop.payments, id: payment.id, parentId, notify, report },
    now: () => shop.read(payment),
    tell: (...args: Parameters<typeof report>) => notify({ ...PENDING, reported: [report(...args)] }),
  };
}

describe("what was done without us", () => {
  test("reaches the shop once, however often it is told, and counts against later refunds", async () => {
    const shop = await openPaid("automatic");
    await times(3, () => shop.tell("refund", 1000));
    await shop.after(0);
    await expect.poll(() => shop.changes.at(-1)).toMatchObject({ refunded: 1000, reviews: [] });
    expect((await shop.now()).operations).toMatchObject([{ reported: false }, { reported: true }]);
    expect(await verdict(shop.refund(shop.id, { key: "r", amount: 3991 }))).toBe("amount_too_large");
  });

  test("leaves the rest of a charge to an order that has not taken it yet", async () => {
    const shop = await openPaid("automatic");
    await shop.tell("refund", 1000);
    expect(chargeForOrder(await shop.now())).toMatchObject({ id: shop.parentId, refunded: 1000 });
  });

  test("books a refund on a capture that is reported with it", async () => {
    const shop = await openPaid("manual");
    const reported = [shop.report("capture", 4990), shop.report("refund", 990, { parentId: "capture-1" })];
    await shop.notify({ ...PENDING, reported });
    const { operations, reviews } = await shop.now();
    expect([operations[2]?.parentId, reviews]).toEqual([operations[1]?.id, []]);
  });

  test("puts a chargeback before a person, allows no refund of it, and follows its reversal", async () => {
    const shop = await openPaid("automatic");
    await shop.tell("chargeback", 4990, { reason: { code: "fraud", message: "Unauthorised" } });
    const { reviews, ...totals } = await shop.now();
    expect(totals).toMatchObject({ status: "paid", captured: 4990, chargedBack: 4990 });
    expect(reviews).toMatchObject([{ code: "chargeback", message: expect.stringContaining("Unauthorised") }]);
    expect(await verdict(shop.refund(shop.id, { key: "r" }))).toBe("amount_too_large");
    await shop.tell("chargeback_reversal", 4990);
    expect(await shop.now()).toMatchObject({ chargedBack: 0, reviews: [] });
  });

  test("tells a person of a reversal whose chargeback they had written off", async () => {
    const shop = await openPaid("automatic");
    await shop.tell("chargeback", 4990);
    await shop.resolve(shop.id, { code: "chargeback", note: "Written off." });
    await shop.tell("chargeback_reversal", 4990);
    expect(await shop.reviews(shop)).toEqual(["chargeback_reversed"]);
  });

  test("ends a hold that is voided whole, and leaves the rest of one that is voided in part", async () => {
    const [whole, part] = [await openPaid("manual"), await openPaid("manual")];
    await whole.tell("void", 4990);
    await part.tell("void", 990);
    expect(await whole.now()).toMatchObject({ status: "voided", reviews: [] });
    expect(await part.reviews(part)).toEqual(["payment_withdrawn"]);
    expect((await part.capture(part.id, { key: "c" })).captured).toBe(4000);
  });

  test("has a platform's void release what a void in part has left", async () => {
    const shop = await openPaid("manual");
    await shop.tell("void", 990);
    await endHold(shop.payments, await shop.now(), shop.parentId, "void");
    expect(await shop.now()).toMatchObject({ status: "voided", operations: [{}, { amount: 990 }, { amount: 4000 }] });
  });

  test("is asked for after a bare hint, months later, until the gateway answers", async () => {
    const shop = await openPaid("automatic", { askAfterSuccess: true });
    await shop.after(90 * DAY);
    expect(shop.askedAt).toEqual([]);
    shop.script.ask = () => Promise.reject(new Error("down"));
    await shop.notify(PENDING);
    await expect.poll(() => shop.logs.join()).toContain("No usable word");
    shop.script.ask = () => ({ ...SUCCEEDED, reported: [shop.report("chargeback", 4990)] });
    await shop.after(2 * MINUTE);
    await expect.poll(() => shop.reviews(shop)).toEqual(["chargeback"]);
    await shop.after(HOUR);
    expect(shop.askedAt).toHaveLength(2);
  });
});

describe("a sale that its gateway can take back", () => {
  test("is voided for a cancelled order, and the gateway's echo is no second void", async () => {
    const shop = await openPaid("automatic", { voidsSales: true });
    shop.script.send = () => Promise.reject(new Error("timeout"));
    await withdrawSale(shop.payments, await shop.now(), shop.parentId);
    await times(2, () => shop.tell("void", 4990));
    expect(states(await shop.now())).toEqual(["sale succeeded", "void succeeded"]);
    expect(await shop.now()).toMatchObject({ status: "voided", captured: 0, reviews: [] });
  });

  test("goes before a person when the lender withdraws it", async () => {
    const shop = await openPaid("automatic", { voidsSales: true });
    await shop.tell("void", 4990);
    expect(await shop.reviews(shop)).toEqual(["payment_withdrawn"]);
  });

  test("is left alone on any other gateway", async () => {
    const shop = await openPaid("automatic");
    expect(states(await withdrawSale(shop.payments, await shop.now(), shop.parentId))).toEqual(["sale succeeded"]);
  });
});

describe("a hold that is captured in parts", () => {
  async function open() {
    const shop = await openPaid("manual");
    await shop.capture(shop.id, { key: "c1", amount: 3000 });
    await shop.capture(shop.id, { key: "c2" });
    return shop;
  }

  test("is refunded over its captures, once for a key", async () => {
    const shop = await open();
    await times(3, () => shop.refund(shop.id, { key: "r", amount: 4000 }));
    const { operations } = await shop.now();
    expect(operations.slice(3)).toMatchObject([
      { amount: 3000, parentId: operations[1]?.id, state: "succeeded" },
      { amount: 1000, parentId: operations[2]?.id, state: "succeeded" },
    ]);
    expect(followUpByKey(await shop.now(), "r")).toMatchObject({ amount: 4000, state: "succeeded" });
    expect(await verdict(shop.refund(shop.id, { key: "r", amount: 3000 }))).toBe("key_conflict");
    expect(await shop.refund(shop.id, { key: "rest" })).toMatchObject({ status: "refunded", refunded: 4990 });
  });

  test("shows a platform what really went back when one part of a refund fails", async () => {
    const shop = await open();
    shop.script.send = ({ operation }) => (operation.amount === 3000 ? SUCCEEDED : FAILED);
    const payment = await shop.refund(shop.id, { key: "r" });
    expect(payment).toMatchObject({ refunded: 3000, reviews: [{ code: "operation_failed" }] });
    const shown = followUpsOf(payment, shop.parentId).slice(2);
    expect(shown).toMatchObject([
      { key: "r", amount: 4990, state: "failed" },
      { key: null, amount: 3000, state: "succeeded" },
    ]);

    // The platform has booked the first part by itself, so the whole must not succeed on top of that.
    const url = `${shop.publicUrl}/webhook/${payment.account}?attempt=${payment.operations[4]?.id ?? ""}`;
    await visit(url, { method: "POST", body: JSON.stringify(SUCCEEDED) });
    expect(await shop.now()).toMatchObject({ status: "refunded", reviews: [] });
    expect(followUpsOf(await shop.now(), shop.parentId).slice(2)).toMatchObject([
      { id: shown[0]?.id, amount: 4990, state: "failed" },
      { id: shown[1]?.id, amount: 3000, state: "succeeded" },
      { key: null, amount: 1990, state: "succeeded" },
    ]);
  });

  test("takes no second part where one capture must succeed, but may be tried again", async () => {
    const shop = await openPaid("manual", { followUps: { capture: { partial: true, tries: "one_success" } } });
    shop.script.send = () => FAILED;
    await shop.capture(shop.id, { key: "a", amount: 1000 });
    shop.script.send = () => SUCCEEDED;
    expect((await shop.capture(shop.id, { key: "b", amount: 1000 })).captured).toBe(1000);
    expect(await verdict(shop.capture(shop.id, { key: "c" }))).toBe("try_used");
  });
});
