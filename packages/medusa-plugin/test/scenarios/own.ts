import { describe, expect, test } from "vitest";
import { openForm, payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import type { Store } from "../support/driver.ts";
import { comesTo, MINUTE, order, PAID, paidCart, pay, REFUNDED } from "../support/steps.ts";

/** The plugin's own options and duties. */
export function ownScenarios(getStore: () => Store) {
  describe("the plugin", () => {
    test("finds a payment whose return was lost through Medusa's own scheduler", async () => {
      const store = getStore();
      const cart = await store.checkOut();
      await payAtBank(store.sandbox, cart.payUrl);
      await store.moveClock(2 * MINUTE);
      await expect.poll(() => store.orders(cart), { interval: 500 }).toEqual(PAID.orders);
    });

    test("gives the bank the shopper's name in Latin, and the cart for the statement", async () => {
      const store = getStore();
      const cart = await paidCart(store);
      const { cardholderName, reference } = store.sandbox.borica.movements().at(-1) ?? {};
      expect(cardholderName?.toUpperCase()).toBe("MARIA PETROVA");
      expect(reference).toContain(cart.id.slice(-16));
    });

    test("takes a storefront's return address only on an allowed origin", async () => {
      const store = getStore();
      const cart = await store.newCart();
      const refused = await store.newSession(cart.collectionId, "card", { return_url: "https://evil.example/" });
      expect(refused.reply).toMatchObject({ status: 400, body: { message: expect.stringContaining("returnOrigins") } });
      const allowed = await store.newSession(cart.collectionId, "card", { return_url: "https://m.example/done" });
      expect((await pay(store, allowed)).location).toBe("https://m.example/done");
    });

    test("tells the storefront what the bank needs and the cart lacks", async () => {
      const store = getStore();
      const cart = await store.newCart();
      await store.main.inside("cart", "updateCarts", cart.id, { email: null });
      const [{ shipping_address_id: id }] = await store.graph("cart", ["shipping_address_id"], { id: cart.id });
      await store.main.inside("cart", "updateAddresses", [{ id, phone: null }]);
      const { reply } = await store.newSession(cart.collectionId);
      expect(reply).toMatchObject({ status: 400, body: { message: expect.stringMatching(/e-?mail/) } });
    });

    test("tells an admin where to approve a SEPA refund, and nobody else", async () => {
      const store = getStore();
      const cart = await store.checkOut({ account: "bank" });
      const link = (await fetch(cart.payUrl, { redirect: "manual" })).headers.get("location") ?? "";
      await fetch(store.sandbox.infopay.approve(link).url, { redirect: "manual" });
      expect((await store.refund(cart, 2399)).body.message).toContain("IBAN is not known");
      await store.advance(12 * 60 * MINUTE);
      await store.advance(MINUTE);
      const { status, body } = await store.refund(cart, 2399);
      const page = `${store.main.url}/app/stotinka/payments/${cart.paymentId}`;
      expect([status, body.message]).toEqual([400, expect.stringContaining(page)]);
      expect((await store.main.http(`/admin/stotinka/detail?id=${cart.paymentId}`)).status).toBe(401);
      const approvalUrl = await store.approvalUrl(cart);
      expect(approvalUrl).toMatch(/^http/);
      expect(store.main.output()).not.toContain(approvalUrl);
    });

    test("books a refund that was made through the library", async () => {
      const store = getStore();
      const cart = await paidCart(store);
      await store.main.inside("payments", "refund", cart.paymentId, { key: cart.id });
      await comesTo(store, cart, REFUNDED);
    });

    test("leaves the order alone when the second of two charges is sent back", async () => {
      const store = getStore();
      const cart = await store.checkOut();
      const forms = [await openForm(cart.payUrl), await openForm(cart.payUrl)];
      for (const form of forms) await postReturn(await store.sandbox.borica.pay(form));
      const operation = (await store.ledger(cart)).reviews[0]?.operationId;
      await store.main.inside("payments", "refund", cart.paymentId, { key: cart.id, operation });
      await comesTo(store, cart, { ...PAID, bank: ["sale 2399", "sale 2399", "refund 2399"] });
    });

    test("puts plain data on the bus, and nothing personal there or in the log", async () => {
      const store = getStore();
      const cart = await store.checkOut();
      const returned = await payAtBank(store.sandbox, cart.payUrl);
      await postReturn(returned);
      const heard = async () => (await store.bus()).filter(({ data }) => data.paymentId === cart.paymentId);
      await expect.poll(heard).toContainEqual({
        name: "stotinka.sale.succeeded",
        data: expect.objectContaining({ reference: cart.id, amount: 2399, currency: "EUR" }),
      });
      const shown = `${JSON.stringify(await heard())}${store.main.output()}${store.second.output()}`;
      const { CARD = "", RRN = "", INT_REF = "", P_SIGN = "" } = returned.fields;
      for (const secret of [CARD, RRN, INT_REF, P_SIGN, cart.email, "Петрова", "PETROVA", store.pem.slice(70, 90)]) {
        expect(shown).not.toContain(secret);
      }
    });
  });

  describe("a store that mounts the routes itself and sends stray money back", () => {
    test("takes a payment there, and serves nothing at the default path", async () => {
      const store = getStore();
      const cart = await store.checkOut({ server: store.custom });
      expect(cart.payUrl).toContain(`${store.custom.url}/payments/pay/`);
      expect((await fetch(cart.payUrl.replace("/payments/", "/stotinka/"))).status).toBe(404);
      await pay(store, cart);
      await comesTo(store, cart, PAID);
    });

    test.each([
      ["automatic", ["sale 2399", "refund 2399"], "refunded"],
      ["manual", ["authorize 2399", "void 2399"], "voided"],
    ])("gives back what sold-out goods cannot take, with %s capture", async (capture, bank, status) => {
      const store = getStore();
      const cart = await store.checkOut({ capture, server: store.custom });
      await cart.stock(0);
      await pay(store, cart);
      await cart.stock(5);
      expect((await store.complete(cart, store.custom)).status).toBe(400);
      await comesTo(store, cart, { bank, status, reviews: ["order_refused"], orders: [] });
    });

    test("keeps money that came after a cancellation when the cart can take it", async () => {
      const store = getStore();
      const cart = await store.checkOut({ server: store.custom });
      const form = await openForm(cart.payUrl);
      await store.newSession(cart.collectionId, "card", {}, store.custom);
      await postReturn(await store.sandbox.borica.pay(form));
      await comesTo(store, cart, PAID);
    });

    test("keeps exactly one of two sessions' charges that arrive together", async () => {
      const store = getStore();
      const cart = await store.checkOut({ server: store.custom });
      const first = await payAtBank(store.sandbox, cart.payUrl);
      const again = { ...cart, ...(await store.newSession(cart.collectionId, "card", {}, store.custom)) };
      const second = await payAtBank(store.sandbox, again.payUrl);
      await Promise.all([postReturn(first), postReturn(second)]);
      const outcome = async () => {
        await store.custom.inside("payments", "reconcile");
        const payments = [await store.ledger(cart), await store.ledger(again)];
        return { statuses: payments.map(({ status }) => status).sort(), orders: await store.orders(cart) };
      };
      const expected = { statuses: ["paid", "refunded"], orders: [order({ captured: 2399 })] };
      await expect.poll(outcome, { interval: 300 }).toEqual(expected);
    });
  });
}
