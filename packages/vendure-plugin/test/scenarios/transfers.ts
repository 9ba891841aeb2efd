import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { openForm, postReturn } from "../../../testing/test/shopper.ts";
import { FAILURE, named, operation } from "../support/api.ts";
import { type Checkout, SOON, checkOut } from "../support/checkout.ts";
import { addShipping } from "../support/seed.ts";
import type { Shop } from "../support/shop.ts";

const HOUR = 3_600_000;

/** What an order that awaits a transfer must withstand on Vendure, beyond the scenarios of every platform. */
export function describeTransfers(booted: () => Shop) {
  describe("an awaited transfer", () => {
    let shop: Shop;
    beforeAll(() => {
      shop = booted();
    });

    /** Lets time pass, and runs the job until `look` gives what is expected. */
    function after(hours: number, look: () => Promise<unknown>) {
      shop.advance(hours * HOUR);
      return expect.poll(async () => {
        shop.advance(30_000);
        await shop.ledger("reconcile");
        return look();
      }, SOON);
    }
    const stateOf = (cart: Checkout) => async () => (await cart.order()).state;
    const moveTo = (cart: Checkout, state: string) =>
      shop.admin.call(`mutation { transitionOrderToState(id: ${cart.id}, state: "${state}") { ${FAILURE} } }`);

    /** Reads the instructions, and promises to follow them. Gives a way to do so. */
    async function promise(cart: Checkout, { payUrl, amount }: { payUrl: string; amount: number }) {
      await fetch(payUrl);
      await fetch(payUrl, { method: "POST", body: new URLSearchParams(), redirect: "manual" });
      await shop.ledger("reconcile");
      const { iban, reference } = (await cart.status()).transfer;
      return (sent = amount) => {
        shop.sandbox.infopay.credit({ iban, amount: sent, text: reference });
      };
    }
    async function awaiting(options?: Parameters<typeof checkOut>[1]) {
      const cart = await checkOut(shop, options);
      const send = await promise(cart, await cart.start("transfer"));
      await expect.poll(stateOf(cart), SOON).toBe("AwaitingTransfer");
      return { cart, send };
    }
    async function applyCoupon(cart: Checkout) {
      const couponCode = randomUUID();
      const actions = [operation("order_percentage_discount", { discount: "50" })];
      await shop.admin.create("Promotion", { couponCode, enabled: true, conditions: [], actions, ...named("Half") });
      await cart.shopper.call(`mutation { applyCouponCode(couponCode: "${couponCode}") { __typename } }`);
    }

    it("is shown to the shopper, who can neither change the order nor pay it again", async () => {
      const { cart } = await awaiting();
      const before = await cart.order();
      expect(await cart.status()).toMatchObject({
        ...{ status: "processing", awaited: true, onOrder: false },
        transfer: { beneficiary: "Shop Ltd", iban: shop.iban, deadline: expect.any(String) },
      });
      expect(await cart.shopper.call(`{ activeOrder { id } }`)).toBeNull();
      expect(await cart.start("card", { orderCode: cart.code })).toMatchObject({ code: "transfer_under_way" });
      expect(await cart.shopper.call(`mutation { cancelStotinkaPayment { ${FAILURE} } }`)).toMatchObject({
        errorCode: "NO_ACTIVE_ORDER_ERROR",
      });
      await applyCoupon(cart);
      await cart.moveTo("Cancelled");
      expect(await cart.order()).toEqual(before);
    });

    it("is the only way into its state, for a shopper and for an admin", async () => {
      const cart = await checkOut(shop);
      await cart.start("transfer");
      for (const answer of [await cart.moveTo("AwaitingTransfer"), await moveTo(cart, "AwaitingTransfer")]) {
        expect(answer.errorCode).toBe("ORDER_STATE_TRANSITION_ERROR");
      }
      expect(await cart.allocated()).toBe(0);
    });

    it("does not place a cart whose total has changed, and its money is for a person", async () => {
      const cart = await checkOut(shop);
      const started = await cart.start("transfer");
      await applyCoupon(cart);
      const send = await promise(cart, started);
      await expect.poll(cart.notes, SOON).toEqual([expect.stringContaining("another amount due")]);
      expect(await cart.order()).toMatchObject({ state: "ArrangingPayment", totalWithTax: 1200 });
      expect(await cart.status()).toMatchObject({ status: "processing", awaited: false });
      const cancel = `mutation { cancelStotinkaPayment { ... on StotinkaPaymentError { code } } }`;
      for (const answer of [await cart.start("card"), await cart.shopper.call(cancel)]) {
        expect(answer.code).toBe("transfer_under_way");
      }

      send();
      await after(7, cart.reviews).toEqual(["order_refused"]);
      expect(await cart.allocated()).toBe(0);
    });

    it("keeps its order when a card that was tried before it is declined", async () => {
      const cart = await checkOut(shop);
      const form = await openForm((await cart.start("card")).payUrl);
      await promise(cart, await cart.start("transfer"));
      await expect.poll(stateOf(cart), SOON).toBe("AwaitingTransfer");
      await postReturn(await shop.bank.pay(form, { cancel: true }));
      await shop.ledger("recheck", (await cart.ledger())[0].id, { wait: true });
      expect((await cart.order()).state).toBe("AwaitingTransfer");
    });

    it("keeps its order past the deadline while a review is open, and releases it after", async () => {
      const { cart, send } = await awaiting();
      send(100);
      await after(7, cart.reviews).toEqual(["amount_mismatch"]);
      await after(8 * 24, async () => (await cart.status()).status).toBe("expired");
      expect((await cart.order()).state).toBe("AwaitingTransfer");

      await shop.admin.act((await cart.status()).id, "close", { note: "Given back in cash." });
      await after(0, stateOf(cart)).toBe("Cancelled");
      expect(await cart.allocated()).toBe(0);
    });

    it("leaves a note, and cancels nothing, when it never comes for goods that have been sent", async () => {
      const { cart } = await awaiting();
      const lines = [{ orderLineId: (await cart.order()).lines[0].id, quantity: 1 }];
      const handler = operation("manual-fulfillment", { method: "Post", trackingCode: "1" });
      await shop.admin.mutate("addFulfillmentToOrder", { lines, handler }, FAILURE, "FulfillOrderInput");
      await after(8 * 24, cart.notes).toEqual([expect.stringContaining("has been fulfilled")]);
      expect((await cart.order()).state).toBe("AwaitingTransfer");
    });

    it("is called off when an admin enters money that came another way", async () => {
      const { cart } = await awaiting();
      await moveTo(cart, "ArrangingAdditionalPayment");
      const input = { orderId: cart.id, method: "cash", metadata: {} };
      await shop.admin.mutate("addManualPaymentToOrder", input, FAILURE, "ManualPaymentInput");
      await moveTo(cart, "PaymentSettled");
      await expect.poll(cart.status, SOON).toMatchObject({ status: "cancelled", transfer: null });
      expect([await stateOf(cart)(), await cart.allocated()]).toEqual(["PaymentSettled", 1]);
    });

    it("pays for a modification", async () => {
      const cart = await checkOut(shop);
      await cart.pay();
      await moveTo(cart, "Modifying");
      const surcharges = [{ description: "Change", price: 600, priceIncludesTax: true }];
      await shop.admin.mutate("modifyOrder", { orderId: cart.id, dryRun: false, surcharges });
      await moveTo(cart, "ArrangingAdditionalPayment");
      const send = await promise(cart, await cart.start("transfer", { orderCode: cart.code }));
      expect(await cart.status()).toMatchObject({ amount: 600, awaited: true });

      send();
      await after(7, cart.order).toMatchObject({ state: "PaymentSettled", modifications: [{ isSettled: true }] });
      expect([await cart.allocated(), cart.placements().length]).toEqual([1, 1]);
    });

    it("is invoiced with the order's tax number, and refunded by a link that only admins see", async () => {
      const cart = await checkOut(shop, { lastName: "Remembered" });
      await cart.shopper.call(
        `mutation { setOrderCustomFields(input: { customFields: { taxId: "175074752" } }) { __typename } }`,
      );
      await applyCoupon(cart);
      const courier = await addShipping(shop.admin, "Courier", 600);
      await cart.shopper.call(`mutation { setOrderShippingMethod(shippingMethodId: [${courier}]) { __typename } }`);
      (await promise(cart, await cart.start("transfer")))();
      const { id } = await cart.status();
      await after(7, async () => (await shop.ledger("get", id)).invoice?.state).toBe("issued");
      const invoice = shop.sandbox.infopay.requests().findLast(({ call }) => call === "erp.createInvoice");
      expect(JSON.stringify(invoice?.body)).toMatch(/^(?=.*175074752)(?=.*Mug)(?=.*Courier)/);

      await cart.refund(500);
      const link = async () => (await cart.ledger())[0].operations[1].approvalUrl;
      await expect.poll(link, SOON).toBeTruthy();
      const url = String(await link());
      await after(1, cart.notes).toEqual([expect.stringContaining(url)]);
      expect(await cart.refunds()).toEqual(["Pending 500"]);

      const seen = await cart.shopper.call(`{ orderByCode(code: "${cart.code}") {
        history { items { data } } payments { metadata errorMessage refunds { state metadata reason transactionId } }
      } }`);
      expect(seen.payments[0].refunds).toHaveLength(1);
      expect(JSON.stringify([seen, await cart.status()]) + shop.server.output()).not.toContain(url);
    });

    // Each side is held in the middle of its transaction, while the other runs into it.
    it.for(["paying", "cancelled"])(
      "is put before a person if it arrives as an admin cancels: %s first",
      async (step) => {
        const { cart, send } = await awaiting({ company: `Slow when ${step}` });
        const pay = async () => {
          send();
          await after(7, async () => (await cart.status()).status).toBe("paid");
        };
        const [first, second] = step === "paying" ? [pay, cart.cancelOrder] : [cart.cancelOrder, pay];
        const running = first();
        await expect.poll(() => shop.events(cart.code), SOON).toContainEqual({ type: step, reference: cart.code });
        await Promise.all([running, second()]);

        await after(0, cart.reviews).toContain("order_refused");
        expect([await stateOf(cart)(), await cart.allocated()]).toEqual(["Cancelled", 0]);
      },
    );
  });
}
