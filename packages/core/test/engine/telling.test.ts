import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { useBoricaShops } from "../support/borica-shop.ts";
import { gate } from "../support/gate.ts";
import { DAY, HOUR, SECOND } from "../support/shop.ts";

const open = useBoricaShops();
type Shop = Awaited<ReturnType<typeof open>>;

test("calls a failing onChange again at growing pauses, with a review until it returns", async () => {
  let down = true;
  const shop = await open({ onChange: () => (down ? Promise.reject(new Error("down")) : undefined) });
  const payment = await shop.start();
  expect((await shop.pay(payment)).location).toBe(shop.returnUrl);
  for (const [index, seconds] of [5, 10, 20, 40, 80, 160].entries()) {
    expect(await shop.reviews(payment)).toEqual([]);
    await shop.after(seconds * SECOND - 1);
    expect(shop.changes).toHaveLength(index + 1);
    await shop.after(1);
    expect(shop.changes).toHaveLength(index + 2);
  }
  expect(await shop.reviews(payment)).toEqual(["order_not_updated"]);
  down = false;
  await shop.after(HOUR);
  expect(await shop.reviews(payment)).toEqual([]);
  const calls = shop.changes.length;
  await shop.after(DAY);
  expect(shop.changes).toHaveLength(calls);
});

test("does not blame the order when only onEvent keeps failing", async () => {
  const shop = await open({ onEvent: () => Promise.reject(new Error("bus down")) });
  const payment = await shop.paid();
  for (let pass = 0; pass < 8; pass++) await shop.after(HOUR);
  await shop.payments.refund(payment.id, { key: "r" });
  await shop.after(0);
  expect(shop.changes).toMatchObject([{ reviews: [] }, { status: "refunded", reviews: [] }]);
});

test("lets onChange capture, and tells it of that before the shopper is sent on", async () => {
  const shop: Shop = await open({
    async onChange({ id, status }) {
      if (status === "authorized") await shop.payments.capture(id, { key: "c" });
    },
  });
  await shop.paid({ capture: "manual" });
  expect(shop.changes.map(({ status }) => status)).toEqual(["authorized", "paid"]);
  expect(shop.books()).toEqual(["authorize 4990", "capture 4990"]);
});

test("tells of a change that another instance made during onChange, and of its event only afterwards", async () => {
  const slow = gate();
  const heard: string[] = [];
  const shop = await open({
    onChange: ({ status }) => slow.pass().then(() => void heard.push(status)),
    onEvent({ type }) {
      if (type.endsWith("succeeded")) heard.push(type);
    },
  });
  const second = await shop.another();
  const payment = await shop.start();
  const returning = shop.pay(payment);
  await slow.reached;
  await second.refund(payment.id, { key: "r" });
  await second.reconcile();
  slow.open();
  await returning;
  expect(heard).toEqual(["paid", "sale.succeeded", "refunded", "refund.succeeded"]);
});

test("tells of a cancellation on the next pass, and again on recheck", async () => {
  const shop = await open();
  const { id } = await shop.payments.cancel((await shop.start()).id);
  expect(shop.changes).toEqual([]);
  await shop.after(0);
  await shop.payments.cancel(id);
  await shop.after(0);
  expect(shop.changes).toMatchObject([{ status: "cancelled" }]);
  await shop.payments.recheck(id, { wait: true });
  expect(shop.changes).toHaveLength(2);
});

test("does not let one broken order hold up another", async () => {
  const onChange = ({ reference }: { reference: string }) => {
    if (reference === "broken") throw new Error("broken");
  };
  const shop = await open({ onChange, concurrency: 1 });
  for (const reference of ["broken", "sound"]) await shop.atBank(await shop.start({ reference }));
  await shop.after(HOUR);
  expect(shop.changes.map(({ reference }) => reference).sort()).toEqual(["broken", "sound"]);
});

test("delivers events in order, and repeats the one that failed under the same id", async () => {
  let failures = 1;
  const shop = await open({
    onEvent({ type }) {
      if (type === "sale.succeeded" && failures-- > 0) throw new Error("bus down");
    },
  });
  const payment = await shop.start();
  await shop.pay(payment, { card: boricaCards.declined });
  await shop.pay(payment, { amount: 100 });
  await shop.payments.refund(payment.id, { key: "r" });
  await shop.after(HOUR);
  await shop.after(HOUR);
  expect(shop.events.map(({ type }) => type)).toEqual([
    ...["message.verified", "sale.failed"],
    ...["message.verified", "sale.succeeded", "sale.succeeded", "review.opened"],
    ...["message.verified", "refund.succeeded", "review.closed"],
  ]);
  expect(shop.events[4]).toEqual(shop.events[3]);
  expect(new Set(shop.events.map(({ id }) => id)).size).toBe(8);
});
