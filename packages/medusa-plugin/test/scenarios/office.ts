import type { PaymentDetail } from "@stotinka/core/internal/office";
import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import type { Server } from "../support/boot.ts";
import type { Cart, Store } from "../support/driver.ts";
import { type Login, newCustomer, newUser } from "../support/logins.ts";
import { comesTo, order, PAID, paidCart, pay, standing } from "../support/steps.ts";

/** The routes behind the admin's pages. The pages themselves are driven in the example store. */
export function officeScenarios(getStore: () => Store) {
  function deskOf({ http }: Server, login: Login) {
    const call = (path: string, body?: object) => http(`/admin/stotinka/${path}`, body, login);
    const detail = async (cart: Cart): Promise<PaymentDetail> => (await call(`detail?id=${cart.paymentId}`)).body;
    return {
      call,
      detail,
      offered: async (cart: Cart) => (await detail(cart)).actions.map(({ type }) => type),
      async act(cart: Cart, type: string, amount?: string) {
        const action = `${type}:${(await getStore().ledger(cart)).charges[0]?.id ?? ""}`;
        return call("act", { payment: cart.paymentId, action, key: randomUUID(), amount });
      },
    };
  }

  describe("the back office", () => {
    test("refuses every call without an admin's login, and with a shopper's", async () => {
      const store = getStore();
      const cart = await paidCart(store);
      const calls: string[] = await store.main.inside("desk", "calls");
      expect(calls).toEqual(expect.arrayContaining(["act", "export", "list"]));
      const shopper = await newCustomer(store.main, store.storefront);
      for (const login of [{}, store.storefront, { ...store.storefront, ...shopper.login }]) {
        const desk = deskOf(store.main, login);
        for (const name of calls) {
          const { status } = await (name === "act" ? desk.act(cart, "refund") : desk.call(name));
          expect([name, status]).toEqual([name, 401]);
        }
      }
      expect(await standing(store, cart)).toEqual(PAID);
    });

    test("finds a payment by its order's number, and leads from it to the order", async () => {
      const store = getStore();
      const cart = await paidCart(store);
      const { order: placed, orderId } = await store.placed(cart);
      const name = `#${String(placed.display_id)}`;
      const found = { id: cart.paymentId, order: { name, url: `/orders/${orderId}` } };
      const search = async (text: string) =>
        (await store.admin(`/stotinka/list?search=${encodeURIComponent(text)}`)).body.items;
      for (const text of [name, ` № ${name.slice(1)} `, orderId]) expect(await search(text)).toMatchObject([found]);
      expect(await search(name.slice(1))).toContainEqual(expect.objectContaining(found));
      for (const text of ["#99999999999999999999", "%", "' or 1=1 --"]) expect(await search(text)).toEqual([]);
      expect((await store.admin(`/stotinka/order?id=${orderId}`)).body).toMatchObject([found]);
      expect((await store.admin("/stotinka/order?id=order_unknown")).body).toEqual([]);
    });

    test("has the order follow an action, and records who acted there and with Medusa's own buttons", async () => {
      const store = getStore();
      const { email, login } = await newUser(store.main);
      const desk = deskOf(store.main, login);
      const cart = await paidCart(store, "manual");
      expect((await desk.act(cart, "capture", "20,00")).body).toMatchObject({ outcome: "done" });
      expect(await store.orders(cart)).toEqual([order({ captured: 2000 })]);

      await store.refund(cart, 500);
      const orders = [order({ captured: 2000, refunded: 500 })];
      await comesTo(store, cart, { bank: ["authorize 2399", "capture 2000", "refund 500"], status: "paid", orders });
      expect((await desk.detail(cart)).timeline.flatMap(({ by }) => by ?? [])).toEqual([email, "secret (API)"]);
    });

    test("lets each of Medusa's roles do only what its policies allow", async () => {
      const store = getStore();
      const deskWith = async (...policies: string[]) =>
        deskOf(store.custom, (await newUser(store.custom, policies)).login);
      const [outsider, reader, cashier, manager] = await Promise.all([
        deskWith("product:read"),
        deskWith("payment:read"),
        deskWith("payment:read", "capture:create"),
        deskWith("payment:read", "refund:create"),
      ]);
      const cart = await store.checkOut({ capture: "manual", server: store.custom });
      await pay(store, cart);

      expect((await outsider.call("list")).status).toBe(403);
      expect(await reader.offered(cart)).toEqual([]);
      expect((await reader.act(cart, "capture")).status).toBe(403);
      expect((await cashier.act(cart, "capture")).body).toMatchObject({ outcome: "done" });
      expect((await cashier.act(cart, "refund")).status).toBe(403);
      expect(await manager.offered(cart)).toEqual(["refund"]);
      expect((await standing(store, cart)).bank).toEqual(["authorize 2399", "capture 2399"]);
    });
  });
}
