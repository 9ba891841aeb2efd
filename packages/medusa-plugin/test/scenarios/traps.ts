import { boricaCards } from "@stotinka/sandbox";
import { describe, expect, test } from "vitest";
import { openForm, payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import type { Store } from "../support/driver.ts";
import { comesTo, MINUTE, order, PAID, paidCart, pay, REFUNDED, standing, UNPAID } from "../support/steps.ts";

/** The ways in which Medusa can lose a payment, or its money. */
export function trapScenarios(getStore: () => Store) {
  const trap = (name: string, body: (store: Store) => Promise<void>) => {
    test(name, () => body(getStore()));
  };

  describe("session data is public and the storefront can write it", () => {
    trap("a storefront that lies in it pays for nothing", async (store) => {
      const paid = await paidCart(store);
      const { charges } = await store.ledger(paid);
      const data = {
        ...paid.session.data,
        session_id: paid.session.id,
        charge_id: charges[0]?.id,
        status: "captured",
        amount: 1,
      };
      const cart = await store.checkOut({ data });
      expect(cart.paymentId).not.toBe(paid.paymentId);
      expect(await store.ledger(cart)).toMatchObject({ amount: 2399, reference: cart.id });
      expect((await store.complete(cart)).status).toBe(400);
      await expect(store.flow("completeCart", { id: cart.id })).rejects.toThrow("not authorized");
      expect(await standing(store, cart)).toEqual(UNPAID);

      await pay(store, cart);
      await store.refund(cart, 2399);
      await comesTo(store, cart, REFUNDED);
      expect(await standing(store, paid)).toEqual(PAID);
    });

    trap("it holds nothing but the payment's id and its two addresses", async (store) => {
      const { session } = await store.checkOut();
      expect(Object.keys(session.data).sort()).toEqual(["pay_url", "payment_id", "status_url"]);
    });
  });

  describe("amounts are unrounded major units", () => {
    trap("23.988 is charged as 23.99 and refunded whole", async (store) => {
      const cart = await paidCart(store);
      expect(cart.session.amount).toBe(23.988);
      const { paymentId } = await store.placed(cart);
      expect((await store.admin(`/payments/${paymentId}/refund`, { amount: 23.988 })).status).toBe(200);
      await comesTo(store, cart, REFUNDED);
    });

    trap("cancelling the order gives back the 23.99 that the bank took", async (store) => {
      const cart = await paidCart(store);
      await store.cancel(cart);
      await comesTo(store, cart, REFUNDED);
    });

    trap("a late 23.99 is booked as the 23.988 that was left", async (store) => {
      const cart = await paidCart(store);
      store.sandbox.borica.inject({ fault: "drop_reply", call: "refund" });
      await store.refund(cart, 2399);
      await store.advance(2 * MINUTE);
      await comesTo(store, cart, REFUNDED);
      expect((await store.placed(cart)).order.payment_collections[0].payments[0].refunds).toMatchObject([
        { amount: 23.988 },
      ]);
    });
  });

  describe("a session is deleted while the shopper is at the bank", () => {
    trap("a cart edited and edited back still becomes the order", async (store) => {
      const cart = await store.checkOut();
      const form = await openForm(cart.payUrl);
      await store.editCart(cart, 2);
      await store.editCart(cart, 1);
      expect((await store.ledger(cart)).status).toBe("cancelled");
      await postReturn(await store.sandbox.borica.pay(form));
      await comesTo(store, cart, PAID);
    });

    trap("a second session has a link that works, and the first one's money is not lost", async (store) => {
      const cart = await store.checkOut();
      const form = await openForm(cart.payUrl);
      const again = await store.newSession(cart.collectionId);
      expect((await store.ledger(again)).status).toBe("open");
      await postReturn(await store.sandbox.borica.pay(form));
      await comesTo(store, cart, PAID);
      expect((await store.ledger(again)).status).toBe("cancelled");
    });

    trap("when both sessions are paid, the order takes one and a person sees the other", async (store) => {
      const cart = await store.checkOut();
      const form = await openForm(cart.payUrl);
      const again = { ...cart, ...(await store.newSession(cart.collectionId)) };
      await pay(store, again);
      await postReturn(await store.sandbox.borica.pay(form));
      await comesTo(store, again, PAID);
      await comesTo(store, cart, { ...PAID, reviews: ["paid_after_cancel", "paid_twice"] });
    });

    trap("money that an edited cart refused is used when the cart fits again", async (store) => {
      const cart = await store.checkOut();
      const form = await openForm(cart.payUrl);
      await store.editCart(cart, 2);
      await postReturn(await store.sandbox.borica.pay(form));
      expect((await store.ledger(cart)).reviews.at(-1)?.message).toBe(
        "23.99 EUR was paid, but the cart now comes to 47.98 EUR.",
      );
      await store.editCart(cart, 1);
      expect((await store.newSession(cart.collectionId)).paymentId).toBe(cart.paymentId);
      await comesTo(store, cart, PAID);
    });

    trap("a new session cannot wipe the payment of an order", async (store) => {
      const cart = await paidCart(store);
      expect((await store.newSession(cart.collectionId)).reply.status).toBe(400);
      await comesTo(store, cart, PAID);
    });
  });

  trap("a cart edit goes through even when the session's payment cannot be cancelled", async (store) => {
    // The other process has another ledger, where this payment does not exist.
    const cart = await store.checkOut();
    const { status, body } = await store.editCart({ ...cart, server: store.custom }, 2);
    expect([status, body.cart.total, body.cart.payment_collection.amount]).toEqual([200, 47.976, 47.976]);
    await pay(store, cart);
    await comesTo(store, cart, { ...PAID, reviews: ["order_refused"], orders: [] });
  });

  trap("a cart changed behind its session's back is not completed on the old amount", async (store) => {
    const cart = await store.checkOut();
    await store.main.inside("cart", "updateLineItems", cart.lineId, { quantity: 3 });
    await pay(store, cart);
    expect((await store.complete(cart)).body).toMatchObject({ code: "paid_without_order" });
    await comesTo(store, cart, { ...PAID, reviews: ["order_refused"], orders: [] });
  });

  trap("stock that is gone refunds nothing by itself, and the order is made once it is back", async (store) => {
    const cart = await store.checkOut();
    await cart.stock(0);
    await pay(store, cart);
    await comesTo(store, cart, { ...PAID, reviews: ["order_refused"], orders: [] });
    expect(await (await fetch(cart.session.data.status_url)).json()).toMatchObject({ needsReview: true });
    await cart.stock(5);
    expect((await store.complete(cart)).body.type).toBe("order");
    await comesTo(store, cart, PAID);
  });

  trap("completions that fail side by side leave no half-made order behind", async (store) => {
    const carts = await Promise.all(Array.from({ length: 8 }, () => store.checkOut()));
    await Promise.all(carts.map((cart) => cart.stock(0)));
    await Promise.all(carts.map((cart) => pay(store, cart)));
    for (const cart of carts) await comesTo(store, cart, { ...PAID, reviews: ["order_refused"], orders: [] });

    await Promise.all(carts.map((cart) => cart.stock(5)));
    for (const cart of carts) await store.main.inside("payments", "recheck", cart.paymentId);
    for (const cart of carts) await comesTo(store, cart, PAID);
  });

  describe("Medusa's webhook route cannot take the return", () => {
    trap("ours redirects, needs no key, and reads the bytes as they were sent", async (store) => {
      const cart = await store.checkOut();
      const { url, fields } = await payAtBank(store.sandbox, cart.payUrl);
      expect((await store.main.http("/hooks/payment/stotinka_card", fields)).status).toBe(200);
      const repeated = `${new URLSearchParams(fields).toString()}&RC=05`;
      const headers = { "content-type": "application/x-www-form-urlencoded" };
      expect((await fetch(url, { method: "POST", headers, body: repeated })).status).toBe(400);
      expect((await fetch(url, { method: "POST", headers, body: "a".repeat(70_000) })).status).toBe(413);
      expect(await store.orders(cart)).toEqual([]);

      const returned = await postReturn({ url, fields: { ...fields, "a[b]": "1" } });
      expect(returned).toMatchObject({ status: 303, location: `https://shop.example/bg/thanks?cart=${cart.id}` });
    });

    trap("another terminal's genuine approval pays for nothing", async (store) => {
      const cart = await store.checkOut();
      const { ORDER = "", NONCE = "" } = await openForm(cart.payUrl);
      const fields = await store.approvalOnOtherTerminal({ order: ORDER, nonce: NONCE, amount: 2399 });
      expect(fields).toMatchObject({ ACTION: "0", RC: "00", ORDER, NONCE });
      for (const account of ["card", "other"]) {
        const { status } = await postReturn({ url: `${store.main.url}/stotinka/return/${account}`, fields });
        expect(status).toBeGreaterThanOrEqual(400);
      }
      expect(await standing(store, cart)).toMatchObject({ status: "open", orders: [] });
    });
  });

  describe("Medusa's default locks hold within one process", () => {
    trap("storefronts that complete the cart in two processes during the return void nothing", async (store) => {
      const cart = await store.checkOut({ capture: "manual" });
      const returning = postReturn(await payAtBank(store.sandbox, cart.payUrl));
      const orderIds = await Promise.all(
        [store.main, store.second, store.main, store.second].map(async (server) => {
          const complete = async () => (await store.complete(cart, server)).body.order?.id;
          await expect.poll(complete, { interval: 10 }).toBeDefined();
          return complete();
        }),
      );
      await returning;
      expect(new Set(orderIds).size).toBe(1);
      await comesTo(store, cart, { bank: ["authorize 2399"], status: "authorized", orders: [order({ held: 2399 })] });
    });

    trap("a cancellation with no key, from a lost race, moves no money", async (store) => {
      const cart = await paidCart(store, "manual");
      await store.main.inside("provider", "cancelPayment", "pp_stotinka_card_hold", {
        data: cart.session.data,
        context: {},
      });
      await comesTo(store, cart, { bank: ["authorize 2399"], status: "authorized", orders: [order({ held: 2399 })] });
    });
  });

  describe("a capture comes without its amount", () => {
    trap("a second part is refused with the reason, and nothing is sent", async (store) => {
      const cart = await paidCart(store, "manual");
      expect((await store.capture(cart, 1000)).status).toBe(200);
      expect(await store.capture(cart, 500)).toMatchObject({
        status: 400,
        body: { message: expect.stringContaining("one try at a capture") },
      });
      const bank = ["authorize 2399", "capture 1000"];
      await comesTo(store, cart, { bank, status: "paid", orders: [order({ captured: 1000 })] });
    });

    trap("one that Medusa has no row for is refused", async (store) => {
      const cart = await paidCart(store, "manual");
      const input = { data: cart.session.data, context: { idempotency_key: "capt_unknown" } };
      await expect(store.main.inside("provider", "capturePayment", "pp_stotinka_card_hold", input)).rejects.toThrow(
        "no record of this capture",
      );
      expect((await standing(store, cart)).bank).toEqual(["authorize 2399"]);
    });
  });

  trap("a refund retried under a new key waits for the first one's outcome, and the admin is told", async (store) => {
    const cart = await paidCart(store);
    store.sandbox.borica.inject({ fault: "drop_request", call: "refund" });
    const unknown = { status: 400, body: { message: expect.stringContaining("outcome is not known yet") } };
    expect(await store.refund(cart, 2399)).toMatchObject(unknown);
    expect(await store.refund(cart, 2399)).toMatchObject(unknown);

    // It never reached the bank, so the one try is still there.
    await store.advance(32 * MINUTE);
    await comesTo(store, cart, { ...PAID, reviews: ["operation_failed"] });
    expect((await store.refund(cart, 2399)).status).toBe(200);
    await comesTo(store, cart, REFUNDED);
  });

  describe("cancelling an order swallows the provider's errors", () => {
    trap("a declined refund is not left booked, and a person sees it", async (store) => {
      const cart = await paidCart(store);
      store.sandbox.borica.inject({ fault: "decline", call: "refund", rc: "05" });
      expect((await store.cancel(cart)).status).toBe(200);
      await comesTo(store, cart, { ...PAID, reviews: ["operation_failed"] });
    });

    trap("a refund that cannot be sent leaves the rest before a person", async (store) => {
      const cart = await paidCart(store);
      await store.refund(cart, 500);
      await store.cancel(cart);
      const orders = [order({ captured: 2399, refunded: 500 })];
      await comesTo(store, cart, { ...PAID, bank: ["sale 2399", "refund 500"], reviews: ["order_refused"], orders });
      expect((await store.ledger(cart)).reviews[0]?.message).toContain("18.99 EUR is still charged");
    });

    trap("a refund whose reply is lost is booked once on the cancelled order", async (store) => {
      const cart = await paidCart(store);
      store.sandbox.borica.inject({ fault: "drop_reply", call: "refund" });
      await store.cancel(cart);
      await store.advance(2 * MINUTE);
      await comesTo(store, cart, REFUNDED);
    });

    trap("a void whose reply is lost is booked when it is known", async (store) => {
      const cart = await paidCart(store, "manual");
      store.sandbox.borica.inject({ fault: "drop_reply", call: "void" });
      await store.cancel(cart);
      expect(await store.orders(cart)).toEqual([order({ held: 2399 })]);
      await store.advance(2 * MINUTE);
      await comesTo(store, cart, { bank: ["authorize 2399", "void 2399"], status: "voided", orders: [order()] });
    });
  });

  describe("an order can exist before its money", () => {
    async function orderAwaitingMoney(store: Store) {
      const cart = await store.newCart();
      const path = `/payment-collections/${cart.collectionId}/payment-sessions`;
      await store.shopper(path, { provider_id: "pp_system_default" });
      const { id: order_id } = (await store.complete(cart)).body.order;
      const [{ id }] = await store.flow("createOrderPaymentCollection", { order_id, amount: 23.988 });
      const session = await store.newSession(id);
      expect(session.reply.body).toHaveProperty("payment_collection");
      return { ...cart, ...session, amount: 2399, order_id: String(order_id) };
    }

    trap("a shopper who is still at the bank makes no order", async (store) => {
      const cart = await store.checkOut();
      await store.sandbox.borica.open(await openForm(cart.payUrl));
      await expect(store.flow("completeCart", { id: cart.id })).rejects.toThrow("not authorized");
      expect(await standing(store, cart)).toEqual(UNPAID);
    });

    trap("a payment for such an order is booked on it", async (store) => {
      const cart = await orderAwaitingMoney(store);
      await pay(store, cart);
      await comesTo(store, cart, { ...PAID, orders: [order({ payments: 2, held: 2399, captured: 2399 })] });
    });

    trap("it is not booked once the order is cancelled", async (store) => {
      const cart = await orderAwaitingMoney(store);
      const form = await openForm(cart.payUrl);
      await store.admin(`/orders/${cart.order_id}/cancel`, {});
      await postReturn(await store.sandbox.borica.pay(form));
      await comesTo(store, cart, { ...PAID, reviews: ["order_refused"], orders: [order()] });
    });
  });

  trap("early calls to /complete and a decline use up no order number", async (store) => {
    const before = await store.placed(await paidCart(store));
    const cart = await store.checkOut();
    await postReturn(await payAtBank(store.sandbox, cart.payUrl, { card: boricaCards.declined }));
    for (let calls = 0; calls < 3; calls++) {
      expect(await store.complete(cart)).toMatchObject({ status: 400, body: { code: "not_paid" } });
    }
    await pay(store, cart);
    expect((await store.complete(cart)).body.order.display_id).toBe(Number(before.order.display_id) + 1);
  });

  trap("a workflow's rejection, which is no Error, reaches the review in Medusa's words", async (store) => {
    const cart = await store.checkOut();
    await cart.stock(0);
    await pay(store, cart);
    expect((await store.ledger(cart)).reviews).toMatchObject([{ message: expect.stringMatching(/stock|inventory/i) }]);
  });
}
