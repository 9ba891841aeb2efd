import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { comeBack, formOf, useBoricaShops } from "../support/borica-shop.ts";
import { openScriptedShop } from "../support/scripted-shop.ts";
import { customer, DAY, HOUR, MINUTE, times, verdict, visit } from "../support/shop.ts";

const open = useBoricaShops();

test("gives the same open payment again, with the corrected name, and tells the shop nothing", async () => {
  const shop = await open();
  const first = await shop.start();
  await formOf(first);
  const again = await shop.start({ customer: { ...customer, name: "Иван Иванов" } });
  await shop.after(0);
  expect(again).toMatchObject({ id: first.id, payUrl: first.payUrl, status: "open" });
  expect(shop.changes).toEqual([]);
  await shop.pay(again);
  expect(shop.movements()).toMatchObject([{ cardholderName: "IVAN IVANOV" }]);
});

test.each([{ amount: 5000 }, { capture: "manual" as const }, { account: "other" }])(
  "replaces an open payment, and refuses on a paid one, when started with %o",
  async (change) => {
    const shop = await open();
    shop.accounts.set("other", shop.gateway());
    const first = await shop.start(change);
    const second = await shop.paid();
    expect(await shop.read(first)).toMatchObject({ status: "cancelled" });
    expect((await visit(first.payUrl)).title).toBe("This order already has a payment");
    expect(await verdict(shop.start(change))).toBe("already_paid");
    expect(await shop.start()).toMatchObject({ id: second.id, status: "paid" });
  },
);

test("gives the paid payment to a repeat that comes after its expiry", async () => {
  const shop = await open();
  const expiresAt = new Date(shop.clock.now().getTime() + HOUR);
  const { id } = await shop.paid({ expiresAt });
  await shop.after(2 * HOUR);
  expect(await shop.start({ expiresAt })).toMatchObject({ id, status: "paid" });
});

test("expires after 24 hours, tells the shop once, and then makes a new payment", async () => {
  const shop = await open();
  const first = await shop.start();
  await shop.after(DAY - 1);
  expect(shop.changes).toEqual([]);
  await shop.after(1);
  await shop.after(DAY);
  expect(shop.changes).toMatchObject([{ status: "expired" }]);
  expect((await visit(first.payUrl)).title).toBe("The time to pay has run out");
  expect((await shop.start()).id).not.toBe(first.id);
});

test("takes money that comes after the expiry from a shopper who was already at the bank", async () => {
  const shop = await open();
  const payment = await shop.start({ expiresAt: new Date(shop.clock.now().getTime() + MINUTE) });
  const form = await formOf(payment);
  await shop.after(5 * MINUTE);
  await comeBack(await shop.bank.pay(form));
  expect(shop.changes).toMatchObject([{ status: "expired" }, { status: "paid", reviews: [] }]);
});

test("leaves a paid payment as it is on cancel", async () => {
  const shop = await open();
  const paid = await shop.paid();
  expect(await shop.payments.cancel(paid.id)).toEqual(paid);
});

test("lets a reference be paid afresh once its hold is voided", async () => {
  const shop = await open();
  const { id } = await shop.paid({ capture: "manual" });
  expect(await shop.payments.void(id, { key: "v" })).toMatchObject({ status: "voided" });
  expect(await shop.paid()).toMatchObject({ status: "paid", reviews: [] });
  expect(shop.books()).toEqual(["authorize 4990", "void 4990", "sale 4990"]);
});

test("refuses what could never be paid, and stores nothing", async () => {
  const shop = await open();
  for (const [input, message] of [
    [{ amount: 49.9 }, /^invalid_input: start.amount: must be a whole number/],
    [{ amount: 0 }, /above zero/],
    [{ currency: "USD" }, /^unsupported: .*takes EUR, not USD/],
    [{ account: "missing" }, /^unknown_account/],
    [{ reference: "a\u0000" }, /start.reference/],
    [{ returnUrl: "javascript:alert(1)" }, /start.returnUrl/],
    [{ cancelUrl: "http://shop.example" }, /start.cancelUrl/],
    [{ expiresAt: new Date(0) }, /must be in the future/],
    [{ metadata: { note: "я".repeat(2100) } }, /4 KiB/],
    [{ customer: {} }, /customer/],
  ] as const) {
    await expect(shop.start(input)).rejects.toThrow(message);
  }
  expect(await shop.payments.find({ reference: "order-1" })).toEqual([]);
});

test("refuses a hold on a gateway without capture, and a hundred-and-first payment", async () => {
  const shop = await openScriptedShop();
  expect(await verdict(shop.start({ capture: "manual" }))).toBe("unsupported");
  await times(100, (index) => shop.start({ amount: index + 1 }));
  expect(await verdict(shop.start())).toBe("limit_reached");
});

test("gives a fresh link after twenty declines", async () => {
  const shop = await open();
  const payment = await shop.start();
  await times(19, () => formOf(payment));
  expect((await shop.pay(payment, { card: boricaCards.declined })).title).toBe("Too many tries");
  expect(await shop.paid()).toMatchObject({ status: "paid", operations: [{ state: "succeeded" }] });
});
