import { randomUUID } from "node:crypto";
import { newKey } from "@stotinka/core/internal/office";
import { beforeAll, describe, expect, it } from "vitest";
import { Api } from "../support/api.ts";
import { SOON, checkOut, paidTwice } from "../support/checkout.ts";
import { PASSWORD, addAdmin, addChannel, addCustomer } from "../support/seed.ts";
import type { Shop } from "../support/shop.ts";

/** The routes behind the dashboard's pages. The pages themselves are checked by `npm run test:dashboard`. */
export function describeOffice(booted: () => Shop) {
  describe("the back office", () => {
    let shop: Shop;
    beforeAll(() => {
      shop = booted();
    });

    async function sendBackForm(id: string) {
      const action = (await shop.admin.desk.detail({ id })).reviews[0]?.actions.find(
        ({ type }) => type === "send_back",
      );
      return { payment: id, action: action?.id ?? "", key: newKey() };
    }

    /** Every call that a desk has, each with input that would succeed for an admin. */
    async function tryEverything({ desk }: Api, id: string, code: string) {
      const inputs = { detail: { id }, order: { id: code }, export: { format: "csv" }, act: await sendBackForm(id) };
      const tries = Object.keys(desk).map(async (name) => {
        const answer = Reflect.get(desk, name)(Reflect.get(inputs, name));
        return [name, await answer.then(() => 200).catch(({ status }: { status: number }) => status)];
      });
      return Object.fromEntries(await Promise.all(tries));
    }

    it("gives back stray money once, and never the order's own", async () => {
      const { cart, id } = await paidTwice(shop);
      const [{ operations }] = await cart.ledger();
      const form = await sendBackForm(id);
      const { act } = shop.admin.desk;
      await expect(act({ ...form, action: `send_back:${operations[0].id}` })).rejects.toThrow(/not possible now/);
      const { outcome, payment } = await act(form);
      expect([outcome, payment.reviews]).toEqual(["done", []]);
      expect(payment.timeline).toContainEqual(expect.objectContaining({ by: "admin" }));
      await expect(act({ ...form, key: newKey() })).rejects.toThrow(/not possible now/);
      expect(await cart.books()).toEqual(["sale 2400", "sale 2400", "refund 2400"]);
      expect((await cart.order()).payments).toMatchObject([{ state: "Settled", refunds: [] }]);
    });

    it("closes a review for good, without putting its money on the order", async () => {
      const { cart, id } = await paidTwice(shop);
      await shop.admin.act(id, "close", { note: "Kept as credit" });
      await cart.refund(100);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 100"]);
      expect(await cart.reviews()).toEqual([]);
      expect((await cart.order()).payments).toHaveLength(1);
    });

    it("has booked a capture and a refund on the order by the time that it answers", async () => {
      const cart = await checkOut(shop);
      await cart.pay("hold");
      const [{ id }] = await cart.ledger();
      await shop.admin.act(id, "capture");
      expect((await cart.order()).state).toBe("PaymentSettled");
      await shop.admin.act(id, "refund", { amount: "3,50" });
      expect(await cart.refunds()).toEqual(["Settled 350"]);
    });

    it("leads from a payment to its order, and keeps the money in sight once that is deleted", async () => {
      const cart = await checkOut(shop);
      const { id } = await cart.start();
      const { desk } = shop.admin;
      expect(await desk.order({ id: cart.code })).toMatchObject([{ id, order: { url: `/orders/${cart.id}` } }]);
      await shop.ledger("deleteOrder", cart.id);
      expect((await desk.list({ search: cart.code })).items).toMatchObject([
        { id, order: { name: cart.code, url: null } },
      ]);
    });

    it("refuses every call from a stranger, a shopper and an admin who may not read orders", async () => {
      const { cart, id } = await paidTwice(shop);
      const visitors = [undefined, "made-up", cart.shopper.token, (await addCustomer(shop.url)).token];
      const link = `mutation { startStotinkaPayment(orderId: ${cart.id}, method: "card") { payUrl } }`;
      for (const token of [...visitors, (await addAdmin(shop.admin, ["ReadCatalog"])).token]) {
        const visitor = () => new Api(shop.admin.url, undefined, token);
        expect(new Set(Object.values(await tryEverything(visitor(), id, cart.code)))).toEqual(new Set([403]));
        await expect(visitor().call(link)).rejects.toThrow(/not currently authorized/);
      }
      expect(await cart.reviews()).toEqual(["paid_twice"]);

      const reader = await addAdmin(shop.admin, ["ReadOrder"]);
      const { act, ...reading } = await tryEverything(reader, id, cart.code);
      expect([act, new Set(Object.values(reading))]).toEqual([403, new Set([200])]);
      expect(await reader.desk.detail({ id })).toMatchObject({ actions: [], reviews: [{ actions: [] }] });
      await expect(reader.call(link)).rejects.toThrow(/not currently authorized/);
    });

    it("keeps a channel's payments from other channels, and shows them all in the default one", async () => {
      const [own, other] = [
        await addChannel(shop.admin, shop.channelSettings),
        await addChannel(shop.admin, shop.channelSettings),
      ];
      const { cart, id } = await paidTwice(shop, { channel: own });
      const outsider = await addAdmin(shop.admin, ["ReadOrder", "UpdateOrder"], other);
      const { desk } = outsider;
      expect(await tryEverything(outsider, id, cart.code)).toMatchObject({ detail: 404, act: 404 });
      const lists = [await desk.order({ id: cart.code }), (await desk.list()).items, (await desk.reviews()).items];
      expect([...lists, (await desk.count()).count]).toEqual([[], [], [], 0]);
      expect((await desk.overview()).figures.map(({ count }) => count)).toEqual([0, 0, 0]);
      const exported = async (admin: Api) => new Response((await admin.desk.export({ format: "csv" })).body).text();
      expect(await exported(outsider)).not.toContain(cart.code);
      const link = `mutation { startStotinkaPayment(orderId: ${cart.id}, method: "card") { payUrl } }`;
      await expect(outsider.call(link)).rejects.toThrow(/No Order/);
      for (const channel of [own, undefined]) {
        const statuses = await tryEverything(new Api(outsider.url, channel, outsider.token), id, cart.code);
        expect(new Set(Object.values(statuses))).toEqual(new Set([403]));
      }

      for (const admin of [cart.admin, shop.admin]) expect(await exported(admin)).toContain(cart.code);
      expect((await cart.admin.desk.count()).count).toBe(1);
      expect(await cart.reviews()).toEqual(["paid_twice"]);
    });

    it("takes the admins' own cookie, but not with a form that another site could post", async () => {
      const login = await fetch(shop.admin.url, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({
          query: `mutation { login(username: "admin", password: "${PASSWORD}") { __typename } }`,
        }),
      });
      const cookies = login.headers.getSetCookie().map((line) => line.split(";")[0]);
      const headers = { cookie: cookies.join("; ") };
      expect((await fetch(`${shop.admin.url}/stotinka/count`, { headers })).status).toBe(200);
      const body = new URLSearchParams({ payment: "pay_1", action: "close:1", key: randomUUID() });
      const posted = await fetch(`${shop.admin.url}/stotinka/act`, { method: "POST", headers, body });
      expect(await posted.json()).toMatchObject({ error: { code: "not_json" } });
    });
  });
}
