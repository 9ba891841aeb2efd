import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { openForm, postReturn } from "../../testing/test/shopper.ts";
import { describeAdmin } from "./scenarios/admin.ts";
import { describeGateways } from "./scenarios/gateways.ts";
import { describeOffice } from "./scenarios/office.ts";
import { describeRoutes } from "./scenarios/routes.ts";
import { SOON, checkOut, payAt } from "./support/checkout.ts";
import { type Shop, startShop } from "./support/shop.ts";
import { describeShopping } from "./scenarios/shopping.ts";

describe("Vendure on SQLite", () => {
  let shop: Shop;
  beforeAll(async () => {
    shop = await startShop("better-sqlite3", { scheduler: false });
    return shop.stop;
  });

  it("keeps the ledger in a file of its own", () => {
    expect(existsSync(join(shop.folder, "vendure.stotinka.db"))).toBe(true);
  });

  it("says at start-up that the scheduler is missing", () => {
    expect(shop.server.output()).toMatch(/error.*PAYMENTS WILL BE MISSED.*DefaultSchedulerPlugin/);
  });

  it("keeps an order that is paid while an admin's transaction, on the same connection, is about to roll back", async () => {
    const [refunded, cart] = [await checkOut(shop), await checkOut(shop)];
    await refunded.pay();
    const paid = await shop.bank.pay(await openForm((await cart.start()).payUrl));
    const refunding = refunded.refund(2400, { reason: "roll back slowly" }).catch(String);
    await expect.poll(() => shop.events(refunded.code).map(({ type }) => type), SOON).toContain("refunding");
    await Promise.all([postReturn(paid), shop.ledger("reconcile")]);

    expect(await refunding).toMatch(/Another plugin failed/);
    expect((await cart.order()).state).toBe("PaymentSettled");
    expect(await refunded.books()).toEqual(["sale 2400"]);
  });

  describeShopping(() => shop);
  describeAdmin(() => shop);
  describeGateways(() => shop);
  describeOffice(() => shop);
  describeRoutes(() => shop);
});

describe("a shop that counts in thousandths and sends stray money back", () => {
  let shop: Shop;
  beforeAll(async () => {
    shop = await startShop("better-sqlite3", { precision: 3, strayMoney: "reverse", ledger: "sqlite:own.db" });
    return shop.stop;
  });

  it("keeps the ledger where it is told to", () => {
    expect(["own.db", "vendure.stotinka.db"].map((name) => existsSync(join(shop.folder, name)))).toEqual([true, false]);
  });

  it("charges and refunds cents, and books thousandths", async () => {
    const cart = await checkOut(shop, { price: 24_000 });
    await cart.pay();
    await expect(cart.refund(5_005)).rejects.toThrow(/fraction/);
    await cart.refund(5_000);
    await expect.poll(cart.refunds, SOON).toEqual(["Settled 5000"]);
    expect(await cart.order()).toMatchObject({ state: "PaymentSettled", payments: [{ amount: 24_000 }] });
    expect(await cart.books()).toEqual(["sale 2400", "refund 500"]);
  });

  it("never rounds a total", async () => {
    const cart = await checkOut(shop, { price: 24_005 });
    expect((await cart.start()).eligibilityCheckerMessage).toMatch(/does not take this amount/);
  });

  it("returns what the order refuses, and keeps what it takes after the cart was reopened", async () => {
    const [refused, taken] = [await checkOut(shop, { price: 24_000 }), await checkOut(shop, { price: 24_000 })];
    const { payUrl } = await refused.start();
    await refused.setStock(0);
    await payAt(shop, payUrl);
    const form = await openForm((await taken.start()).payUrl);
    await taken.shopper.call(`mutation { cancelStotinkaPayment { __typename } }`);
    await postReturn(await shop.bank.pay(form));
    await shop.ledger("reconcile");

    expect(await refused.books()).toEqual(["sale 2400", "refund 2400"]);
    expect((await refused.order()).payments).toEqual([]);
    expect(await taken.books()).toEqual(["sale 2400"]);
    expect((await taken.order()).state).toBe("PaymentSettled");
  });
});
