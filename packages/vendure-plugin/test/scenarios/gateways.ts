import { beforeAll, describe, expect, it } from "vitest";
import { Api, FAILURE } from "../support/api.ts";
import { type Checkout, SOON, checkOut } from "../support/checkout.ts";
import { addCustomer, addShipping } from "../support/seed.ts";
import type { Shop } from "../support/shop.ts";

/** What the gateways' choices and portals mean on Vendure, beyond the scenarios of every platform. */
export function describeGateways(booted: () => Shop) {
  let shop: Shop;
  beforeAll(() => {
    shop = booted();
  });

  /** Pays at the gateway, after making `choices` on the pay page. Gives the attempt's id. */
  async function pay(cart: Checkout, method: string, choices?: Record<string, string>) {
    const { payUrl } = await cart.start(method);
    const form = choices && { method: "POST", body: new URLSearchParams(choices) };
    const link = (await fetch(payUrl, { ...form, redirect: "manual" })).headers.get("location") ?? "";
    const { returnUrl } = await shop.sandbox[method === "comfino" ? "comfino" : "bankart"].pay(link);
    await fetch(returnUrl, { redirect: "manual" });
    return (await cart.ledger())[0].operations[0].id;
  }

  describe("saved cards", () => {
    async function withSavedCard() {
      const customer = await addCustomer(shop.url);
      await pay(await checkOut(shop, customer), "wallet", { save: "yes" });
      return customer;
    }

    async function offered({ payUrl }: { payUrl: string }) {
      const page = await (await fetch(payUrl)).text();
      expect(page).toContain('id="choices"');
      return { cards: page.includes("••••"), saving: page.includes('id="save"') };
    }
    const NONE = { cards: false, saving: false };

    it("are not shown to another customer, nor to a guest who types the owner's e-mail", async () => {
      const customer = await withSavedCard();
      const other = await checkOut(shop, await addCustomer(shop.url));
      expect(await offered(await other.start("wallet"))).toEqual({ cards: false, saving: true });

      const guest = await checkOut(shop, { email: customer.email });
      expect((await guest.order()).customer.user.identifier).toBe(customer.email);
      expect(await offered(await guest.start("wallet"))).toEqual(NONE);
    });

    it("are shown to their owner, but not to whoever knows the order's code, nor behind an admin's link", async () => {
      const cart = await checkOut(shop, await withSavedCard());
      await cart.pay();
      const moveTo = (state: string) =>
        shop.admin.call(`mutation { transitionOrderToState(id: ${cart.id}, state: "${state}") { ${FAILURE} } }`);
      await moveTo("Modifying");
      const surcharges = [{ description: "Change", price: 600, priceIncludesTax: true }];
      await shop.admin.mutate("modifyOrder", { orderId: cart.id, dryRun: false, surcharges });
      await moveTo("ArrangingAdditionalPayment");
      const input = { method: "wallet", orderCode: cart.code };
      const own = await cart.start("wallet", input);
      expect(await offered(own)).toEqual({ cards: true, saving: true });
      expect((await cart.status()).payUrl).toBe(own.payUrl);

      const stranger = new Api(`${shop.url}/shop-api`);
      expect(await stranger.call(`{ orderByCode(code: "${cart.code}") { code } }`)).toEqual({ code: cart.code });
      expect(await stranger.call(`{ stotinkaPayment(orderCode: "${cart.code}") { payUrl } }`)).toBeNull();
      const started = await stranger.mutate("startStotinkaPayment", input, "... on StotinkaPayment { payUrl }");
      expect(await offered(started)).toEqual(NONE);
      const link = `mutation { startStotinkaPayment(orderId: ${cart.id}, method: "wallet") { payUrl } }`;
      expect(await offered(await shop.admin.call(link))).toEqual(NONE);
    });
  });

  describe("a card with Bankart", () => {
    it("shows its instalments on the order's payment, also to the shopper", async () => {
      const cart = await checkOut(shop, { lastName: "Remembered" });
      await pay(cart, "wallet", { instalments: "3" });
      const { payments } = await cart.shopper.call(`{ orderByCode(code: "${cart.code}") { payments { metadata } } }`);
      expect(payments).toEqual([{ metadata: { public: { instalments: 3 } } }]);
    });

    it("follows each capture in the portal, settles with the last, and notes a chargeback", async () => {
      const { bankart } = shop.sandbox;
      const cart = await checkOut(shop);
      const hold = await pay(cart, "bankart-hold");
      const capture = await bankart.portal.capture(hold, { amount: 300 });
      const settled = (amount: number) => [{ state: "Settled", amount }];
      await expect.poll(cart.order, SOON).toMatchObject({ state: "PaymentAuthorized", payments: settled(300) });
      await bankart.portal.capture(hold);
      await expect.poll(cart.order, SOON).toMatchObject({ state: "PaymentSettled", payments: settled(2400) });

      await bankart.chargeback(capture);
      await expect.poll(cart.notes, SOON).toEqual([expect.stringMatching(/chargeback.*3.00 EUR/)]);
      expect((await cart.order()).payments).toMatchObject([{ amount: 2400, refunds: [] }]);
    });
  });

  describe("a loan", () => {
    it("is for the order's lines, says why it takes no refund, and is withdrawn with its payment", async () => {
      const { comfino } = shop.sandbox;
      const cart = await checkOut(shop);
      const courier = await addShipping(shop.admin, "Courier", 600);
      await cart.shopper.call(`mutation { setOrderShippingMethod(shippingMethodId: [${courier}]) { __typename } }`);
      await pay(cart, "comfino");
      const sent = comfino.requests().findLast(({ body }) => body.includes('"products"'));
      expect(JSON.parse(sent?.body ?? "").cart).toMatchObject({ products: [{ name: "Mug" }], deliveryCost: 600 });

      await expect(cart.refund(300)).rejects.toThrow(/Comfino/);
      expect(await cart.refunds()).toEqual([]);
      expect(await cart.cancelPayment()).toEqual({ state: "Cancelled" });
      expect(comfino.applications().at(-1)).toMatchObject({ amount: 3000, status: "CANCELLED_BY_SHOP" });
    });

    it("that the shopper gives up leaves a cancelled payment and a note", async () => {
      const { comfino } = shop.sandbox;
      const cart = await checkOut(shop);
      await pay(cart, "comfino");
      await comfino.resign(comfino.applications().at(-1)?.link ?? "");
      await expect.poll(cart.notes, SOON).toEqual([expect.stringContaining("payment_withdrawn")]);
      expect((await cart.order()).payments).toMatchObject([{ state: "Cancelled" }]);
    });

    it("has offers for a product page on any origin", async () => {
      const answer = await fetch(`${shop.routes}/offers/comfino?amount=120000&currency=EUR`, {
        headers: { origin: "https://shop.example" },
      });
      expect(answer.headers.get("access-control-allow-origin")).toBe("*");
      expect(await answer.json()).toMatchObject({ offers: expect.arrayContaining([expect.any(Object)]) });
    });
  });
}
