import { describe, expect, test } from "vitest";
import { payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import type { Cart, Store } from "../support/driver.ts";
import { MINUTE, PAID, REFUNDED, comesTo, order, paidCart } from "../support/steps.ts";

/** Each writes what Medusa has committed when it dies at one point. `npm run torture` really kills it. */
export function crashScenarios(getStore: () => Store) {
  const sql = (text: string, ...values: string[]) => getStore().main.inside("__pg_connection__", "raw", text, values);

  async function shown({ email }: Cart) {
    const collection = ["status", "captured_amount", "refunded_amount", "payments.captured_at"];
    const fields = ["id", "total", "summary", "cart.*", ...collection.map((field) => `payment_collections.${field}`)];
    const [{ id, cart, summary, payment_collections }] = await getStore().graph("order", fields, { email });
    const placed = (await getStore().bus()).filter(({ name, data }) => name === "order.placed" && data.id === id);
    return { ...payment_collections[0], cart, outstanding: summary.pending_difference, placed: placed.length };
  }

  async function markCompleting({ id }: Cart) {
    const metadata = { stotinka_cart_id: id };
    await getStore().main.inside("cart", "updateCarts", id, { metadata });
    return metadata;
  }

  /** A paid cart whose return has yet to come, and an order of it with its goods reserved. */
  async function halfMade({ linked }: { linked: boolean }) {
    const store = getStore();
    const { inside } = store.main;
    const cart = await store.checkOut();
    const items = [{ title: "Кана", quantity: 1, unit_price: 23.988 }];
    const made = await inside("order", "createOrders", {
      ...{ email: cart.email, currency_code: "eur", items },
      metadata: await markCompleting(cart),
    });
    const { inventory_item_id, location_id } = await cart.stock(1);
    const line_item_id = made.items[0].id;
    await inside("inventory", "createReservationItems", { inventory_item_id, location_id, line_item_id, quantity: 1 });
    await inside("cart", "updateCarts", cart.id, { completed_at: new Date() });
    const own = { order: { order_id: made.id } };
    const links = [{ cart: { cart_id: cart.id } }, { payment: { payment_collection_id: cart.collectionId } }];
    if (linked)
      await inside(
        "link",
        "create",
        links.map((link) => ({ ...own, ...link })),
      );
    return { cart, orderId: made.id, finish: async () => postReturn(await payAtBank(store.sandbox, cart.payUrl)) };
  }

  describe("after a crash", () => {
    test.for([false, true])("an order with no payment yet is made afresh, once (linked: %s)", async (linked) => {
      const { cart, orderId, finish } = await halfMade({ linked });
      await finish();
      await comesTo(getStore(), cart, PAID);
      await expect.poll(() => shown(cart)).toMatchObject({ placed: 1, cart: { completed_at: expect.any(String) } });
      expect(await getStore().graph("order", ["id"], { id: orderId })).toEqual([]);
      expect((await shown(cart)).cart.metadata).toEqual({});
    });

    test("a half-made order that a person has worked on stays, and gets the payment", async () => {
      const { cart, orderId, finish } = await halfMade({ linked: true });
      await getStore().main.inside("order", "completeOrder", orderId);
      await finish();
      await comesTo(getStore(), cart, PAID);
      expect((await getStore().placed(cart)).orderId).toBe(orderId);
    });

    test("an order that has its payment is announced, and shows as paid", async () => {
      const store = getStore();
      const cart = await paidCart(store);
      await markCompleting(cart);
      const unpaid = "status = 'not_paid', captured_amount = null, raw_captured_amount = null";
      await sql(`update payment_collection set ${unpaid} where id = ?`, cart.collectionId);
      await store.main.inside("payments", "recheck", cart.paymentId, { wait: true });
      await expect.poll(() => shown(cart)).toMatchObject({ placed: 2, status: "completed", captured_amount: 23.988 });
    });

    test.for([
      { kind: "capture", capture: "manual", bank: "authorize 2399", status: "authorized", money: { held: 2399 } },
      { kind: "refund", capture: "automatic", bank: "sale 2399", status: "paid", money: { captured: 2399 } },
    ])("a $kind that never reached the provider is taken off the order", async ({ kind, capture, ...expected }) => {
      const store = getStore();
      const cart = await paidCart(store, capture);
      const { paymentId } = await store.placed(cart);
      const { id } = await store.main.inside("payment", `create${kind === "refund" ? "Refunds" : "Captures"}`, {
        payment_id: paymentId,
        amount: 10,
      });
      await sql(`update ${kind} set created_at = now() - interval '3 minutes' where id = ?`, id);
      await comesTo(store, cart, { bank: [expected.bank], status: expected.status, orders: [order(expected.money)] });
    });

    test.for([
      { until: "before the order was cancelled", cancelled: false, reviews: [] },
      { until: "before it told anyone", cancelled: true, reviews: ["order_refused"] },
    ])(
      "a refund that was only booked, by a cancellation cut off $until, is taken off",
      async ({ cancelled, reviews }) => {
        const store = getStore();
        const cart = await paidCart(store);
        const { orderId: order_id, paymentId: reference_id } = await store.placed(cart);
        const booked = { order_id, amount: -23.988, currency_code: "eur", reference: "refund", reference_id };
        const { id } = await store.main.inside("order", "addOrderTransactions", booked);
        if (cancelled) await store.main.inside("order", "cancel", order_id);
        await sql("update order_transaction set created_at = now() - interval '3 minutes' where id = ?", id);
        await comesTo(store, cart, { ...PAID, reviews });
      },
    );

    test("a refund that the bank has made is finished, and leaves nothing outstanding", async () => {
      const store = getStore();
      const cart = await paidCart(store);
      // The payment module's half alone: the workflow never gets to add the order's transaction.
      const { paymentId: payment_id } = await store.placed(cart);
      await store.main.inside("payment", "refundPayment", { payment_id, amount: 23.988 });
      await store.advance(0);
      expect(await store.orders(cart)).toMatchObject([{ refunded: 2399, balance: 2399 }]);

      await sql("update refund set created_at = now() - interval '3 minutes' where payment_id = ?", payment_id);
      await store.advance(MINUTE);
      await comesTo(store, cart, REFUNDED);
      await expect.poll(() => shown(cart)).toMatchObject({ outstanding: 0 });
    });
  });
}
