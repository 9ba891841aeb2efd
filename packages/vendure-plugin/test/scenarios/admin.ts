import { beforeAll, describe, expect, it } from "vitest";
import { FAILURE } from "../support/api.ts";
import { type Checkout, SOON, checkOut, payAt } from "../support/checkout.ts";
import { addMethod } from "../support/seed.ts";
import type { Shop } from "../support/shop.ts";

const MINUTE = 60_000;

/** What an admin can do to an order's money, rightly or wrongly. */
export function describeAdmin(booted: () => Shop) {
  let shop: Shop;
  beforeAll(() => {
    shop = booted();
  });

  async function paid(method = "card") {
    const cart = await checkOut(shop);
    await cart.pay(method);
    return cart;
  }
  async function later(minutes: number) {
    shop.advance(minutes * MINUTE);
    await shop.ledger("reconcile");
  }
  const moveTo = (cart: Checkout, state: string) =>
    shop.admin.call(`mutation { transitionOrderToState(id: ${cart.id}, state: "${state}") { ${FAILURE} } }`);
  async function modify(cart: Checkout, price: number, more: object = {}) {
    await moveTo(cart, "Modifying");
    const surcharges = [{ description: "Change", price, priceIncludesTax: true }];
    return shop.admin.mutate("modifyOrder", { orderId: cart.id, dryRun: false, surcharges, ...more });
  }
  const disable = (id: string) => shop.admin.mutate("updatePaymentMethod", { id, enabled: false }, "id");

  describe("holds", () => {
    it.for([
      ["capture", "settle", "Settled"],
      ["void", "cancelPayment", "Cancelled"],
    ] as const)("says that a %s has no outcome yet, and books it once it has", async ([type, click, state]) => {
      const cart = await paid("hold");
      shop.bank.inject({ fault: "drop_reply", call: type });
      expect((await cart[click]()).paymentErrorMessage).toMatch(/not known yet/);
      expect((await cart[click]()).paymentErrorMessage).toMatch(/not known yet/);
      expect((await cart.order()).payments[0].state).toBe("Authorized");

      await later(2);
      expect((await cart.order()).payments[0].state).toBe(state);
      expect(await cart.books()).toEqual(["authorize 2400", `${type} 2400`]);
    });

    it("keeps a payment authorized when its capture is declined", async () => {
      const cart = await paid("hold");
      shop.bank.inject({ fault: "decline", call: "capture" });
      expect((await cart.settle()).paymentErrorMessage).toMatch(/capture of 24.00 EUR failed/);
      expect((await cart.order()).payments[0].state).toBe("Authorized");
      expect(await cart.reviews()).toEqual(["operation_failed"]);
    });

    it("sends nothing for a payment in the wrong state", async () => {
      const [sold, voided] = [await paid(), await paid("hold")];
      await voided.cancelPayment();
      const before = shop.bank.requests().length;

      expect((await sold.cancelPayment()).paymentErrorMessage).toMatch(/Refund a settled one/);
      expect(await sold.settle()).toEqual({ state: "Settled" });
      expect((await voided.settle()).paymentErrorMessage).toMatch(/Only an authorized payment/);
      await voided.cancelOrder();
      await expect(voided.refund(2400)).rejects.toThrow(/Nothing has been captured/);
      expect((await sold.order()).payments[0].state).toBe("Settled");
      expect((await voided.order()).payments[0].state).toBe("Cancelled");
      expect(shop.bank.requests()).toHaveLength(before);
    });

    it("voids the hold of a cancelled order without waiting for the scheduler", async () => {
      const cart = await paid("hold");
      await cart.cancelOrder();
      await expect.poll(async () => (await cart.order()).payments[0].state, SOON).toBe("Cancelled");
      expect(await cart.books()).toEqual(["authorize 2400", "void 2400"]);
      expect(await cart.reviews()).toEqual([]);
    });

    it("tries that void once, and puts a failure before a person", async () => {
      const cart = await paid("hold");
      shop.bank.inject({ fault: "decline", call: "void" });
      await cart.cancelOrder();
      await expect.poll(cart.reviews, SOON).toEqual(["operation_failed"]);
      await later(2);
      expect((await cart.ledger())[0].operations).toMatchObject([{ kind: "authorize" }, { kind: "void" }]);
    });

    it("books a partial capture and a refund that were made through the ledger", async () => {
      const cart = await paid("hold");
      const [{ id }] = await cart.ledger();
      await shop.ledger("capture", id, { key: `${id}:1`, amount: 2000 });
      await shop.ledger("refund", id, { key: `${id}:2`, amount: 300 });
      await later(0);
      expect((await cart.order()).payments).toMatchObject([
        { state: "Settled", amount: 2000, refunds: [{ state: "Settled", total: 300 }] },
      ]);
    });
  });

  describe("refunds", () => {
    it("stays Pending until the gateway has answered, and cannot be settled by hand", async () => {
      const cart = await paid();
      shop.bank.inject({ fault: "drop_reply", call: "refund" });
      const { id, state } = await cart.refund(1000);
      expect(state).toBe("Pending");
      await expect.poll(cart.books, SOON).toEqual(["sale 2400", "refund 1000"]);
      await expect(shop.admin.mutate("settleRefund", { id, transactionId: "mine" })).rejects.toThrow(
        /gateway has answered/,
      );
      expect(await cart.refunds()).toEqual(["Pending 1000"]);

      await later(2);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 1000"]);
    });

    it("is settled by what the admin heard from the bank, once the gateway can no longer tell", async () => {
      const cart = await paid();
      shop.bank.inject({ fault: "drop_reply", call: "refund" });
      await cart.refund(1000);
      await expect.poll(cart.books, SOON).toEqual(["sale 2400", "refund 1000"]);
      await later(48 * 60);
      await expect.poll(cart.reviews, SOON).toEqual(["outcome_unknown"]);

      const [{ id }] = await cart.ledger();
      await shop.admin.act(id, "record_yes", { note: "The bank confirmed it" });
      expect(await cart.refunds()).toEqual(["Settled 1000"]);
    });

    it("fails when the gateway declines", async () => {
      const cart = await paid();
      shop.bank.inject({ fault: "decline", call: "refund" });
      await cart.refund(1000);
      await expect.poll(cart.refunds, SOON).toEqual(["Failed 1000"]);
      expect(await cart.reviews()).toEqual(["operation_failed"]);
    });

    it("refuses a negative amount, too much, and a second try that the gateway does not allow", async () => {
      const cart = await paid();
      await expect(cart.refund(-100)).rejects.toThrow(/above zero/);
      expect((await cart.refund(2401)).errorCode).toBe("REFUND_AMOUNT_ERROR");
      await cart.refund(100);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 100"]);
      await expect(cart.refund(100)).rejects.toThrow(/one try/);
      expect(await cart.refunds()).toEqual(["Settled 100"]);
    });

    it("is sent although the method is disabled, or fails with a note", async () => {
      const method = await addMethod(shop.admin, "card");
      const cart = await paid(method.code);
      await disable(method.id);
      await cart.refund(700);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 700"]);
      await cart.refund(800);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 700", "Failed 800"]);
      expect(JSON.stringify((await cart.order()).history)).toMatch(/A refund was not sent.*one try/);
      expect(await cart.books()).toEqual(["sale 2400", "refund 700"]);
    });

    it("keeps a cancelled order's money before a person until it is refunded", async () => {
      const cart = await paid();
      await cart.cancelOrder();
      await expect.poll(cart.reviews, SOON).toEqual(["order_refused"]);
      await cart.refund(2400);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 2400"]);
      expect(await cart.reviews()).toEqual([]);
    });
  });

  describe("modifications", () => {
    it("refunds what a modification takes off", async () => {
      const cart = await paid();
      const paymentId = (await cart.order()).payments[0].id;
      expect(await modify(cart, -400, { refunds: [{ paymentId, amount: 400 }] })).toEqual({ __typename: "Order" });
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 400"]);
      expect(await cart.books()).toEqual(["sale 2400", "refund 400"]);
    });

    it("collects each extra payment, by the shopper or by a link, and takes the order back to where it was", async () => {
      const cart = await paid();
      expect((await cart.start("card", { orderCode: cart.code })).errorCode).toBe("ORDER_PAYMENT_STATE_ERROR");
      const link = `mutation { startStotinkaPayment(orderId: ${cart.id}, method: "card") { payUrl } }`;
      for (const start of [() => cart.start("card", { orderCode: cart.code }), () => shop.admin.call(link)]) {
        await modify(cart, 2400);
        await moveTo(cart, "ArrangingAdditionalPayment");
        const { payUrl } = await start();
        expect(await cart.status()).toMatchObject({ status: "open", payUrl });
        await payAt(shop, payUrl);
        expect((await cart.order()).state).toBe("PaymentSettled");
      }

      const { modifications, payments } = await cart.order();
      expect(modifications).toEqual(
        payments.slice(1).map(({ id }: { id: string }) => ({ isSettled: true, payment: { id } })),
      );
      expect(await cart.books()).toEqual(["sale 2400", "sale 2400", "sale 2400"]);
      expect(await cart.reviews()).toEqual([]);
    });
  });
}
