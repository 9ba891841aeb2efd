import { describe, expect, test } from "vitest";
import type { Cart, Store } from "../support/driver.ts";
import { address } from "../support/carts.ts";
import { type Login, newCustomer } from "../support/logins.ts";
import { order } from "../support/steps.ts";

/** What the gateways that offer choices, or report by themselves, need of Medusa beyond the shared suite. */
export function gatewayScenarios(getStore: () => Store) {
  /** Follows the pay page, with its form where it has one, to the gateway's own. */
  async function setOut({ payUrl }: { payUrl: string }, form?: Record<string, string>) {
    const init = form && { method: "POST", body: new URLSearchParams(form) };
    const response = await fetch(payUrl, { ...init, redirect: "manual" });
    const page = await response.text();
    return response.headers.get("location") ?? /id="continue" href="([^"]+)"/.exec(page)?.[1] ?? page;
  }

  async function paid(account: "bankart" | "comfino", capture = "automatic") {
    const store = getStore();
    const cart = await store.checkOut({ account, capture });
    const link = await setOut(cart);
    await fetch((await store.sandbox[account].pay(link)).returnUrl, { redirect: "manual" });
    return { store, cart, link, attempt: (await store.ledger(cart)).operations[0]?.id ?? "" };
  }

  async function expectOrder(cart: Cart, expected: object, reviews: string[] = []) {
    const store = getStore();
    const look = async () => {
      await store.advance(0);
      return [await store.orders(cart), (await store.ledger(cart)).reviews.map(({ code }) => code)];
    };
    await expect.poll(look).toEqual([[expected], reviews]);
  }

  describe("the routes", () => {
    test("give a product page a lender's offers", async () => {
      const response = await fetch(`${getStore().main.url}/stotinka/offers/comfino?amount=120000`);
      expect(response.headers.get("access-control-allow-origin")).toBe("*");
      expect(await response.json()).toEqual({ offers: expect.arrayContaining([expect.any(Object)]) });
    });

    test.each(["POST", "PUT", "PATCH"])("leave the bytes of a webhook by %s unparsed", async (method) => {
      // Medusa's parser would refuse it in words of its own, and the ledger's limit would not be the one that counts.
      const init = { method, headers: { "content-type": "application/json" }, body: `{${" ".repeat(70_000)}` };
      expect((await fetch(`${getStore().main.url}/stotinka/webhook/comfino`, init)).status).toBe(413);
    });
  });

  describe("a saved card", () => {
    test("is shown to its customer when signed in, and to nobody who only has their address or their cart", async () => {
      const store = getStore();
      const maria = await newCustomer(store.main, store.storefront);
      const eve = await newCustomer(store.main, store.storefront);
      async function cartOf(login: Login) {
        const items = [{ variant_id: (await store.newCart()).variantId, quantity: 1 }];
        const filled = { region_id: store.regionId, email: maria.email, items, shipping_address: address };
        const { cart } = (await store.shopper("/carts", filled, store.main, login)).body;
        const { body } = await store.shopper("/payment-collections", { cart_id: cart.id }, store.main, login);
        return { collectionId: String(body.payment_collection.id), customerId: String(cart.customer_id) };
      }
      const sessionOf = ({ collectionId }: { collectionId: string }, login: Login, data = {}) =>
        store.newSession(collectionId, "choices", data, store.main, login);
      const shown = async ({ payUrl }: { payUrl: string }) => {
        const page = await (await fetch(payUrl)).text();
        return ["instalments", "save", "remove"].filter((name) => page.includes(`name="${name}"`));
      };

      const first = await sessionOf(await cartOf(maria.login), maria.login);
      await store.sandbox.bankart.pay(await setOut(first, { save: "yes", instalments: "1" }));
      const own = await cartOf(maria.login);
      expect(await shown(await sessionOf(own, maria.login))).toEqual(["instalments", "save", "remove"]);

      const guest = await cartOf({});
      const claims = { customer_id: maria.id, customer: { id: maria.id }, context: { customer: { id: maria.id } } };
      expect(await shown(await sessionOf(own, {}, claims))).toEqual(["instalments"]);
      expect(await shown(await sessionOf(own, eve.login))).toEqual(["instalments"]);
      expect(await shown(await sessionOf(guest, {}, claims))).toEqual(["instalments"]);
    });

    test("is not kept for a guest's record, even when the shop's own code names it", async () => {
      const store = getStore();
      const { id, email, collectionId } = await store.newCart();
      const guest = await store.main.inside("customer", "createCustomers", { email });
      await store.main.inside("cart", "updateCarts", id, { customer_id: guest.id });
      const input = { payment_collection_id: collectionId, provider_id: "pp_stotinka_choices", customer_id: guest.id };
      const page = await (await fetch((await store.flow("createPaymentSessions", input)).data.pay_url)).text();
      expect([page.includes('name="instalments"'), page.includes('name="save"')]).toEqual([true, false]);
    });
  });

  test("the instalments that the shopper chose show on Medusa's payment", async () => {
    const store = getStore();
    const cart = await store.checkOut({ account: "choices" });
    await store.sandbox.bankart.pay(await setOut(cart, { instalments: "3" }));
    await expectOrder(cart, order({ captured: 2399 }));
    const { body } = await store.admin(`/payments/${(await store.placed(cart)).paymentId}?fields=data`);
    expect(body.payment.data.instalments).toBe(3);
  });

  test("a hold of which only a part is released in the portal stays on the order, and a person sees it", async () => {
    const { store, cart, attempt } = await paid("bankart", "manual");
    await store.sandbox.bankart.portal.void(attempt, { amount: 399 });
    await expectOrder(cart, order({ held: 2399 }), ["payment_withdrawn"]);
    await store.main.inside("payments", "recheck", cart.paymentId, { wait: true });
    expect(await store.orders(cart)).toEqual([order({ held: 2399 })]);
  });

  test("a loan has the cart's lines, refuses a refund with the reason, and is owed again once it is given up", async () => {
    const { store, cart, link } = await paid("comfino");
    const sent = store.sandbox.comfino.requests().findLast(({ body }) => body.includes('"products"'));
    expect(JSON.parse(sent?.body ?? "").cart.products).toMatchObject([{ name: "Кана", quantity: 1, price: 2399 }]);
    expect(await store.refund(cart, 300)).toMatchObject({
      status: 400,
      body: { code: "unsupported", message: expect.stringMatching(/loan/i) },
    });

    await store.sandbox.comfino.resign(link);
    await expectOrder(cart, order({ captured: 2399, refunded: 2399 }), ["payment_withdrawn"]);
    const { body } = await store.admin(`/orders/${(await store.placed(cart)).orderId}`);
    expect(body.order.summary.pending_difference).toBe(23.988);
  });
}
