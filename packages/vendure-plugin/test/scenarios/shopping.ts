import { randomUUID } from "node:crypto";
import { boricaCards } from "@stotinka/sandbox";
import { beforeAll, describe, expect, it } from "vitest";
import { openForm, postReturn } from "../../../testing/test/shopper.ts";
import { Api, FAILURE, named, operation } from "../support/api.ts";
import { type Checkout, SOON, checkOut, payAt } from "../support/checkout.ts";
import { addChannel, addMethod, addVariant } from "../support/seed.ts";
import { STOREFRONT, type Shop } from "../support/shop.ts";

const REOPEN = `mutation { cancelStotinkaPayment { ... on Order { state } ${FAILURE} } }`;

/** What a shopper and a storefront can do, and what Vendure lets happen to an order meanwhile. */
export function describeShopping(booted: () => Shop) {
  let shop: Shop;
  beforeAll(() => {
    shop = booted();
  });

  async function applyCoupon(cart: Checkout) {
    const couponCode = randomUUID();
    const id = await shop.admin.create("Promotion", {
      ...{ couponCode, enabled: true, conditions: [], ...named("Half") },
      actions: [operation("order_percentage_discount", { discount: "50" })],
    });
    await cart.shopper.call(`mutation ($code: String!) { applyCouponCode(couponCode: $code) { __typename } }`, {
      code: couponCode,
    });
    return () => shop.admin.mutate("updatePromotion", { id, enabled: false });
  }

  describe("starting a payment", () => {
    it("takes a guest from the cart to a placed order, and saves their address", async () => {
      const cart = await checkOut(shop);
      const started = await cart.start();
      expect(started).toMatchObject({ status: "open", amount: 2400, currencyCode: "EUR", onOrder: false });
      expect((await cart.start()).id).toBe(started.id);

      const back = await payAt(shop, started.payUrl);
      expect(back.location).toBe(`${STOREFRONT}/__default_channel__/en/orders/${cart.code}`);
      expect(await cart.order()).toMatchObject({
        state: "PaymentSettled",
        payments: [{ state: "Settled", amount: 2400, method: "card" }],
        customer: { addresses: [{ streetLine1: "ул. Шипка 1" }] },
      });
    });

    it("pays for nothing through addPaymentToOrder, whatever the metadata, and names the right mutation", async () => {
      const paid = await checkOut(shop);
      await paid.pay();
      const [{ id, operations }] = await paid.ledger();
      const cart = await checkOut(shop);
      const own = await cart.start();

      for (const metadata of [
        {},
        { state: "Settled", amount: 2400, paid: true },
        { stotinkaId: id, transactionId: operations[0].id },
        { stotinkaId: own.id },
      ]) {
        await expect(
          cart.shopper.mutate("addPaymentToOrder", { method: "card", metadata }, FAILURE, "PaymentInput"),
        ).rejects.toThrow("Call startStotinkaPayment");
      }
      expect(await cart.order()).toMatchObject({ state: "ArrangingPayment", payments: [] });
    });

    it("leaves no Vendure payment behind for a decline, so the next try is for the whole amount", async () => {
      const cart = await checkOut(shop);
      await payAt(shop, (await cart.start()).payUrl, { card: boricaCards.declined });
      expect(await cart.order()).toMatchObject({ state: "ArrangingPayment", payments: [] });
      expect(await cart.start()).toMatchObject({ status: "open", amount: 2400 });
    });

    it("answers with a typed error, and leaves the cart editable", async () => {
      const stranger = new Api(`${shop.url}/shop-api`);
      const start = () => stranger.mutate("startStotinkaPayment", { method: "card" });
      expect(await start()).toMatchObject({
        errorCode: "NO_ACTIVE_ORDER_ERROR",
        message: expect.stringContaining("no active"),
      });

      const cart = await checkOut(shop);
      await stranger.call(`mutation ($id: ID!) { addItemToOrder(productVariantId: $id, quantity: 1) { __typename } }`, {
        id: cart.variantId,
      });
      expect((await start()).errorCode).toBe("ORDER_STATE_TRANSITION_ERROR");
      expect((await cart.start("cash")).errorCode).toBe("INELIGIBLE_PAYMENT_METHOD_ERROR");
      expect((await cart.order()).state).toBe("AddingItems");

      await cart.moveTo("ArrangingPayment");
      await cart.setStock(0);
      expect(await cart.start()).toMatchObject({ code: "out_of_stock", message: "Out of stock: Mug." });
      expect(await cart.ledger()).toEqual([]);
    });

    it("offers a method only for its amounts, currencies and a known account, in the shopper's language", async () => {
      const limited = await addMethod(shop.admin, "card", { minimum: "1000", maximum: "2000" });
      const unknown = await addMethod(shop.admin, "misspelt");
      const verdict = async (cart: Checkout, method: string) =>
        (await cart.shopper.call(`{ eligiblePaymentMethods { code isEligible eligibilityMessage } }`)).find(
          ({ code }: { code: string }) => code === method,
        );

      const fits = await checkOut(shop, { price: 2000 });
      expect((await verdict(fits, limited.code)).isEligible).toBe(true);
      expect((await verdict(fits, unknown.code)).isEligible).toBe(false);
      expect((await verdict(await checkOut(shop, { price: 999 }), limited.code)).eligibilityMessage).toMatch(/small/);
      const large = await checkOut(shop, { price: 2001, language: "bg" });
      expect((await large.start(limited.code)).eligibilityCheckerMessage).toMatch(/твърде голяма/);

      const dollars = { ...shop.channelSettings, defaultCurrencyCode: "USD", availableCurrencyCodes: ["USD"] };
      const abroad = await checkOut(shop, { channel: await addChannel(shop.admin, dollars) });
      expect((await verdict(abroad, "card")).eligibilityMessage).toMatch(/currency/);
    });

    it("removes a lapsed coupon before the redirect, and asks again", async () => {
      const cart = await checkOut(shop);
      const lapse = await applyCoupon(cart);
      await lapse();
      expect(await cart.start()).toMatchObject({
        errorCode: "COUPON_REMOVED_DURING_CHECKOUT_ERROR",
        newTotalWithTax: 2400,
      });
      expect((await cart.start()).amount).toBe(2400);
    });

    it("pays in the shopper's channel and language", async () => {
      const channel = await addChannel(shop.admin, shop.channelSettings);
      const cart = await checkOut(shop, { channel, language: "bg" });
      const form = await openForm((await cart.start()).payUrl);
      const back = await postReturn(await shop.bank.pay(form));

      expect(form.LANG).toBe("BG");
      expect(back.location).toBe(`${STOREFRONT}/${channel}/bg/orders/${cart.code}`);
      await expect
        .poll(() => shop.events(cart.code), SOON)
        .toContainEqual({ type: "OrderPlacedEvent", reference: cart.code, channel, language: "bg" });
    });

    it("places the order for a language tag that Vendure does not list", async () => {
      const cart = await checkOut(shop, { language: "bg-BG" });
      await cart.pay();
      expect((await cart.order()).state).toBe("PaymentSettled");
    });

    it("asks only for the rest of a part-paid order, whatever the other payment's metadata claims", async () => {
      const cart = await checkOut(shop);
      await cart.moveTo("ArrangingPayment");
      const voucher = await shop.admin.create("PaymentMethod", {
        ...{ code: randomUUID(), enabled: true, handler: operation("voucher"), ...named("Voucher") },
      });
      const { code: method } = await shop.admin.call(`{ paymentMethod(id: ${voucher}) { code } }`);
      await cart.shopper.mutate(
        "addPaymentToOrder",
        { method, metadata: { stotinkaId: "pay_1" } },
        FAILURE,
        "PaymentInput",
      );
      await cart.pay();

      expect(await cart.order()).toMatchObject({
        state: "PaymentSettled",
        payments: [{ amount: 500 }, { amount: 1900 }],
      });
      expect(await cart.books()).toEqual(["sale 1900"]);
      expect(await cart.cancelOrder()).toEqual({ __typename: "Order" });
    });

    it("shows a payment to the guest who made it, also once Vendure has shut them out, and to nobody else", async () => {
      const cart = await checkOut(shop);
      await cart.pay();
      await expect(cart.shopper.call(`{ orderByCode(code: "${cart.code}") { id } }`)).rejects.toThrow(/authorized/);
      const status = await cart.status();
      expect(status).toMatchObject({ status: "paid", onOrder: true, needsReview: false });
      expect(await (await fetch(status.statusUrl)).json()).toMatchObject({ status: "paid" });

      const other = await checkOut(shop);
      const unpaid = await checkOut(shop);
      await unpaid.start();
      for (const { code } of [cart, unpaid]) {
        expect(await other.shopper.call(`{ stotinkaPayment(orderCode: "${code}") { id } }`)).toBeNull();
        expect((await other.start("card", { orderCode: code })).errorCode).toBe("NO_ACTIVE_ORDER_ERROR");
      }
    });
  });

  describe("while the shopper is at the bank", () => {
    it("goes back to the cart, and the old link takes no attempt", async () => {
      const cart = await checkOut(shop);
      const first = await cart.start();
      expect(await cart.shopper.call(REOPEN)).toEqual({ state: "AddingItems" });
      await expect(openForm(first.payUrl)).rejects.toThrow("no form");

      await cart.add(cart.variantId);
      await cart.pay();
      expect(await cart.books()).toEqual(["sale 4800"]);
    });

    it("closes the link when the order is paid another way", async () => {
      const cart = await checkOut(shop);
      await cart.start();
      const manual = { orderId: cart.id, method: "cash", metadata: {} };
      await shop.admin.mutate("addManualPaymentToOrder", manual, FAILURE, "ManualPaymentInput");
      await expect.poll(async () => (await cart.ledger())[0].status, SOON).toBe("cancelled");
    });

    it("places a cart that was reopened and left as it was", async () => {
      const cart = await checkOut(shop);
      const form = await openForm((await cart.start()).payUrl);
      await cart.shopper.call(REOPEN);
      await postReturn(await shop.bank.pay(form));

      expect((await cart.order()).state).toBe("PaymentSettled");
      expect(await cart.reviews()).toEqual([]);
      expect(await cart.notes()).toEqual([]);
    });

    it("refuses a cart that holds something else for the same price, until the shopper confirms it", async () => {
      const cart = await checkOut(shop);
      const form = await openForm((await cart.start()).payUrl);
      await cart.moveTo("AddingItems");
      await cart.add(await addVariant(shop.admin, 2400));
      await cart.shopper.call(`mutation ($id: ID!) { removeOrderLine(orderLineId: $id) { __typename } }`, {
        id: (await cart.order()).lines[0].id,
      });
      // Vendure drops the shipping with the last line that it was chosen for.
      await cart.shopper.call(`mutation { setOrderShippingMethod(shippingMethodId: [1]) { __typename } }`);
      await postReturn(await shop.bank.pay(form));

      expect(await cart.order()).toMatchObject({ state: "AddingItems", payments: [] });
      expect(await cart.status()).toMatchObject({ status: "paid", onOrder: false, needsReview: true });
      await shop.ledger("reconcile");
      expect(await cart.notes()).toContainEqual(expect.stringMatching(/order_refused.*24.00 EUR.*was edited/));

      expect(await cart.start()).toMatchObject({ status: "paid", onOrder: true, needsReview: false });
      expect(await cart.books()).toEqual(["sale 2400"]);
    });

    it.for([
      ["is cancelled", (cart: Checkout) => cart.moveTo("Cancelled")],
      ["has been deleted", (cart: Checkout) => shop.ledger("deleteOrder", cart.id)],
    ] as const)("puts money before a person when the order %s", async ([why, meanwhile]) => {
      const cart = await checkOut(shop);
      const { id, payUrl } = await cart.start();
      const form = await openForm(payUrl);
      await meanwhile(cart);
      await postReturn(await shop.bank.pay(form));

      const { outcome, payment } = await shop.admin.act(id, "apply");
      expect(outcome).toBe("failed");
      expect(payment.reviews.map(({ details }) => details)).toContainEqual(
        expect.stringContaining(`order ${cart.code} ${why}`),
      );
      expect((await cart.order())?.payments ?? []).toEqual([]);
    });

    it("places the order when the admin has restocked and applies the money again", async () => {
      const cart = await checkOut(shop);
      const { id, payUrl } = await cart.start();
      await cart.setStock(0);
      await payAt(shop, payUrl);
      expect((await cart.ledger())[0].reviews).toMatchObject([{ message: expect.stringContaining("stock (Mug)") }]);

      await cart.setStock(1);
      expect(await shop.admin.act(id, "apply")).toMatchObject({ outcome: "done", payment: { reviews: [] } });
      expect((await cart.status()).onOrder).toBe(true);
    });

    it("records nothing on an order that the shop's own process will not place", async () => {
      const cart = await checkOut(shop, { lastName: "Vetoed" });
      await cart.pay();
      expect(await cart.order()).toMatchObject({ state: "ArrangingPayment", payments: [] });
      expect((await cart.ledger())[0].reviews).toMatchObject([
        { message: expect.stringContaining("the shop says no") },
      ]);
    });

    it.for([
      ["card", "PaymentSettled"],
      ["hold", "PaymentAuthorized"],
    ] as const)(
      "takes %s money although the coupon has lapsed and the method is disabled",
      async ([account, state]) => {
        const method = await addMethod(shop.admin, account);
        const cart = await checkOut(shop);
        const lapse = await applyCoupon(cart);
        const { payUrl } = await cart.start(method.code);
        await lapse();
        await shop.admin.mutate("updatePaymentMethod", { id: method.id, enabled: false }, "id");
        await payAt(shop, payUrl);
        expect(await cart.order()).toMatchObject({ state, totalWithTax: 1200, payments: [{ amount: 1200 }] });
      },
    );
  });
}
