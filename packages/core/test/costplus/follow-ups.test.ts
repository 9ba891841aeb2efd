import { describe, expect, test } from "vitest";
import { useCostplusShops } from "../support/costplus-shop.ts";
import { gate } from "../support/gate.ts";
import { DAY, HOUR, MINUTE, states, verdict } from "../support/shop.ts";

const open = useCostplusShops();
const manual = { capture: "manual" } as const;

describe("a hold", () => {
  test("is no payment though its order is completed, lasts for days, and is captured once", async () => {
    const shop = await open();
    const { id } = await shop.paid(manual);
    expect(await shop.read({ id })).toMatchObject({ status: "authorized", captured: 0 });
    await shop.after(6 * DAY);
    expect(await shop.reviews({ id })).toEqual(["hold_expiring"]);
    expect(await shop.payments.capture(id, { key: "a", amount: 3000 })).toMatchObject({ captured: 3000, reviews: [] });
    expect(await verdict(shop.payments.capture(id, { key: "b", amount: 1000 }))).toBe("try_used");
    await shop.payments.refund(id, { key: "r" });
    await shop.hear();
    expect(shop.books()).toEqual(["authorize 4990", "capture 3000", "refund 3000"]);
    expect(states(await shop.read({ id }))).toEqual(["authorize succeeded", "capture succeeded", "refund succeeded"]);
  });

  test("is captured and voided on the try that succeeded, not on the first", async () => {
    const shop = await open();
    for (const action of ["capture", "void"] as const) {
      const { id, link } = await shop.atBank({ ...manual, reference: action });
      await shop.bank.decline(link);
      await shop.bank.pay(link);
      await shop.after(MINUTE);
      await shop.payments[action](id, { key: action });
      await shop.hear();
      expect(states(await shop.read({ id }))).toEqual(["authorize succeeded", `${action} succeeded`]);
    }
    expect(shop.books()).toEqual(["authorize 4990", "capture 4990", "authorize 4990", "void 4990"]);
  });

  test.each(["capture", "void"] as const)("has one %s when the reply is lost", async (action) => {
    const shop = await open();
    const { id } = await shop.paid(manual);
    shop.bank.inject({ fault: "drop_reply", call: action });
    expect(states(await shop.payments[action](id, { key: "k" })).at(-1)).toBe(`${action} pending`);
    await shop.hear();
    await shop.after(MINUTE);
    expect(states(await shop.read({ id }))).toEqual(["authorize succeeded", `${action} succeeded`]);
    expect(shop.sent(action)).toHaveLength(1);
  });

  test("can be captured again after a request that never arrived", async () => {
    const shop = await open();
    const { id } = await shop.paid(manual);
    shop.bank.inject({ fault: "drop_request", call: "capture" });
    await shop.payments.capture(id, { key: "a" });
    await shop.after(5 * MINUTE);
    expect(states(await shop.read({ id })).at(-1)).toBe("capture pending");
    await shop.after(15 * MINUTE);
    expect(await shop.payments.capture(id, { key: "b" })).toMatchObject({ status: "paid", reviews: [] });
  });

  test("that has lapsed cannot be captured, and a void then closes it", async () => {
    const shop = await open({ account: { holdDays: 1 } });
    const { id } = await shop.paid(manual);
    await shop.after(DAY);
    expect(states(await shop.payments.capture(id, { key: "c" })).at(-1)).toBe("capture failed");
    expect(await shop.payments.void(id, { key: "v" })).toMatchObject({ status: "voided", reviews: [] });
  });

  test("that Cost+ took at once is booked as captured", async () => {
    const shop = await open();
    const payment = await shop.atBank(manual);
    shop.bank.alter(payment.link, { captureMode: undefined });
    await shop.bank.pay(payment.link);
    await shop.after(MINUTE);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", captured: 4990, reviews: [] });
  });
});

describe("a refund", () => {
  test.each([
    { refundReply: "refund", readsRefunds: true },
    { refundReply: "order", readsRefunds: true },
    { refundReply: "refund", readsRefunds: false },
    { refundReply: "order", readsRefunds: false },
  ] as const)("is booked once, beside a lost reply and one from the dashboard, with %o", async (website) => {
    const shop = await open({ website });
    const { id, link } = await shop.paid();
    expect((await shop.payments.refund(id, { key: "a", amount: 1000 })).refunded).toBe(1000);
    shop.bank.inject({ fault: "http_error", status: 502, acts: true, call: "refund" });
    expect((await shop.payments.refund(id, { key: "b", amount: 1000 })).refunded).toBe(1000);
    await shop.hear();
    await shop.after(MINUTE);
    await shop.bank.portal.refund(link, 1000);
    await shop.hear();
    const payment = await shop.read({ id });
    expect([payment.refunded, payment.operations.length, payment.reviews]).toEqual([3000, 4, []]);
    expect(shop.sent("refund")).toHaveLength(2);
  });

  test.each([
    ["completed", "refund succeeded", []],
    ["failed", "refund failed", ["operation_failed"]],
  ] as const)("waits for days while it is pending, until it has %s", async (status, state, reviews) => {
    const shop = await open({ website: { refunds: "pending" } });
    const { id, link } = await shop.paid();
    await shop.payments.refund(id, { key: "r" });
    await shop.after(3 * DAY);
    expect(await shop.read({ id })).toMatchObject({ refunded: 0, reviews: [] });
    await shop.bank.settleRefund(link, status);
    await shop.after(6 * HOUR);
    expect([states(await shop.read({ id })).at(-1), await shop.reviews({ id })]).toEqual([state, reviews]);
  });

  test.each(["refund", "order"] as const)(
    "fails with its reason inside a 2xx that gives the %s",
    async (refundReply) => {
      const shop = await open({ website: { refunds: "failed", refundReply } });
      const { operations } = await shop.payments.refund((await shop.paid()).id, { key: "r" });
      expect(operations.at(-1)).toMatchObject({
        state: "failed",
        reason: { message: expect.stringMatching(/closed/) },
      });
    },
  );

  test("that never arrived is not sent again, nor taken for an equal one from the dashboard", async () => {
    const shop = await open();
    const { id, link } = await shop.paid();
    shop.bank.inject({ fault: "drop_request", call: "refund" });
    await shop.payments.refund(id, { key: "r", amount: 1000 });
    await shop.bank.portal.refund(link, 1000);
    await shop.after(20 * MINUTE);
    expect(states(await shop.read({ id }))).toEqual(["sale succeeded", "refund failed", "refund succeeded"]);
    expect(shop.sent("refund")).toHaveLength(1);
  });

  test("that was given up for lost and then arrives is booked as itself", async () => {
    const stuck: [string, RequestInit][] = [];
    const holding = (url: string, init: RequestInit) =>
      url.includes("/refunds/") && stuck.push([url, { ...init, signal: null }])
        ? Promise.reject(new Error())
        : fetch(url, init);
    const shop = await open({ account: { fetch: holding } });
    const { id } = await shop.paid();
    await shop.payments.refund(id, { key: "r" });
    await shop.after(20 * MINUTE);
    expect(await shop.reviews({ id })).toEqual(["operation_failed"]);
    for (const [url, init] of stuck) await fetch(url, init);
    await shop.hear();
    expect([states(await shop.read({ id })), await shop.reviews({ id })]).toEqual([
      ["sale succeeded", "refund succeeded"],
      [],
    ]);
  });

  test("goes before a person if only a total can be read, and that does not show it", async () => {
    const shop = await open({ website: { readsRefunds: false } });
    const { id, link } = await shop.paid();
    shop.bank.inject({ fault: "drop_request", call: "refund" });
    await shop.payments.refund(id, { key: "r", amount: 1000 });
    await shop.bank.portal.refund(link, 700);
    await shop.after(20 * MINUTE);
    expect([states(await shop.read({ id })).at(-1), await shop.reviews({ id })]).toEqual([
      "refund pending",
      ["outcome_unknown"],
    ]);
  });

  test("stands when the webhooks of the payment come after it", async () => {
    const shop = await open();
    const { id, link } = await shop.atBank();
    await shop.bank.pay(link);
    await shop.after(MINUTE);
    await shop.payments.refund(id, { key: "r" });
    expect(await shop.hear()).toEqual([200, 200, 200]);
    expect(await shop.read({ id })).toMatchObject({ status: "refunded", captured: 4990, refunded: 4990, reviews: [] });
  });
});

describe("what is done at Cost+", () => {
  test.each([false, true])(
    "books refunds and a chargeback once, months later (default address: %j)",
    async (defaultWebhook) => {
      const shop = await open({ defaultWebhook });
      const { id, link } = await shop.paid();
      await shop.after(90 * DAY);
      await shop.bank.portal.refund(link, 500);
      await shop.hear();
      await shop.bank.portal.refund(link, 500);
      await shop.bank.chargeback(link, 3990);
      await shop.hear();
      expect(await shop.read({ id })).toMatchObject({
        refunded: 1000,
        chargedBack: 3990,
        reviews: [{ code: "chargeback" }],
      });
    },
  );

  test("shows a person a chargeback whose amount cannot be read", async () => {
    const shop = await open({ website: { readsRefunds: false } });
    const { id, link } = await shop.paid();
    await shop.bank.chargeback(link);
    await shop.hear();
    expect((await shop.read({ id })).reviews).toMatchObject([{ message: expect.stringContaining("is assumed") }]);
  });

  test("books a capture and a void from the dashboard", async () => {
    const shop = await open();
    const [taken, released] = [await shop.paid(manual), await shop.paid({ ...manual, reference: "order-2" })];
    await shop.bank.portal.capture(taken.link, 4000);
    await shop.bank.portal.void(released.link);
    await shop.hear();
    expect(await shop.read(released)).toMatchObject({ status: "voided", reviews: [] });
    expect(await shop.payments.refund(taken.id, { key: "r" })).toMatchObject({
      captured: 4000,
      refunded: 4000,
      reviews: [],
    });
  });

  test("books a partial void that is first seen with our own capture", async () => {
    const shop = await open();
    const { id, link } = await shop.paid(manual);
    await shop.bank.portal.void(link, 990);
    const payment = await shop.payments.capture(id, { key: "c", amount: 3000 });
    expect(payment.operations.slice(1)).toMatchObject([
      { kind: "capture", amount: 3000, state: "succeeded" },
      { kind: "void", amount: 990, reported: true },
    ]);
  });

  test("does not take a capture for ours, whose refusal was lost, when it has another amount", async () => {
    const shop = await open();
    const { id, link } = await shop.paid(manual);
    await shop.bank.portal.capture(link);
    await shop.bank.portal.refund(link, 990);
    shop.bank.inject({ fault: "drop_reply", call: "capture" });
    await shop.payments.capture(id, { key: "c", amount: 3000 });
    await shop.hear();
    await shop.after(MINUTE);
    const { operations, reviews } = await shop.read({ id });
    expect([operations.slice(1), reviews]).toMatchObject([
      [
        { kind: "capture", amount: 3000, state: "failed" },
        { kind: "capture", amount: 4990, state: "succeeded", reported: true },
        { kind: "refund", amount: 990, parentId: operations[2]?.id },
      ],
      [],
    ]);
  });

  test("books a capture and its refund that are first seen together", async () => {
    const shop = await open();
    const { id, link } = await shop.paid(manual);
    await shop.bank.portal.capture(link);
    await shop.bank.portal.refund(link, 990);
    await shop.hear();
    expect(await shop.read({ id })).toMatchObject({ captured: 4990, refunded: 990, reviews: [] });
    await shop.payments.refund(id, { key: "r", amount: 4000 });
    expect(await shop.status({ id })).toBe("refunded");
  });

  test("is found through the refusal of a refund, if its webhook was lost", async () => {
    const shop = await open();
    const { id, link } = await shop.paid();
    await shop.bank.portal.refund(link);
    const payment = await shop.payments.refund(id, { key: "r" });
    expect([payment.status, states(payment)]).toEqual([
      "refunded",
      ["sale succeeded", "refund failed", "refund succeeded"],
    ]);
  });

  test.each(["capture", "refund"] as const)(
    "is not our own %s, sent while the order was being read",
    async (action) => {
      const slow = gate();
      let armed = false;
      const shop = await open({
        account: {
          async fetch(url, init) {
            if (armed) {
              armed = false;
              await slow.pass();
            }
            return fetch(url, init);
          },
        },
      });
      const { id, link } = await shop.atBank(action === "capture" ? manual : {});
      await shop.bank.pay(link);
      await shop.after(MINUTE);
      armed = true;
      const hearing = shop.hear();
      await slow.reached;
      await shop.payments[action](id, { key: "k", amount: 1000 });
      slow.open();
      await hearing;
      const { operations, reviews } = await shop.read({ id });
      expect([operations.length, reviews]).toEqual([2, []]);
    },
  );
});
