import type { BoricaReturn } from "@stotinka/sandbox";
import { beforeEach, describe, expect, it } from "vitest";
import { openForm, postReturn } from "../../../testing/test/shopper.ts";
import { Api } from "../support/api.ts";
import { SOON, checkOut } from "../support/checkout.ts";
import { addChannel } from "../support/seed.ts";
import type { Shop } from "../support/shop.ts";

const MINUTE = 60_000;

function via(server: { url: string }, { url, fields }: BoricaReturn) {
  return { url: server.url + new URL(url).pathname, fields };
}

/** What only a database with real transactions, and two processes, can show. */
export function describeRaces(booted: () => Shop) {
  describe("races, rollbacks and crashes", () => {
    let shop: Shop;
    let otherAdmin: Api;
    let second: Awaited<ReturnType<Shop["secondServer"]>>;
    beforeEach(async () => {
      shop = booted();
      second = await shop.secondServer();
      otherAdmin = new Api(`${second.url}/admin-api`, undefined, shop.admin.token);
    });

    const refundsSent = () => shop.bank.requests().filter(({ fields }) => fields.TRTYPE === "24").length;

    it("places the order once for twenty parallel copies of a return", async () => {
      const cart = await checkOut(shop);
      const paid = await shop.bank.pay(await openForm((await cart.start()).payUrl));
      const answers = await Promise.all(
        Array.from({ length: 20 }, (_, n) => postReturn(via(n % 2 ? shop : second, paid))),
      );

      expect(answers.map(({ status }) => status)).toEqual(Array(20).fill(303));
      expect(await cart.order()).toMatchObject({ state: "PaymentSettled", payments: [{ state: "Settled" }] });
      expect(await cart.allocated()).toBe(1);
      await expect.poll(() => cart.placements(), SOON).toHaveLength(1);
    });

    // The ledger keeps the payments of one reference apart, so here only the order's lock does.
    it("places the order once when it is paid through two channels at the same moment", async () => {
      const cart = await checkOut(shop, {
        lastName: "Slow",
        channel: await addChannel(shop.admin, shop.channelSettings),
      });
      const link = `mutation ($id: ID!) { startStotinkaPayment(orderId: $id, method: "card") { payUrl } }`;
      const one = await shop.bank.pay(await openForm((await cart.start()).payUrl));
      const other = await shop.bank.pay(await openForm((await shop.admin.call(link, { id: cart.id })).payUrl));
      await Promise.all([postReturn(one), postReturn(via(second, other))]);

      expect(await cart.order()).toMatchObject({ state: "PaymentSettled", payments: [{ state: "Settled" }] });
      expect(await cart.allocated()).toBe(1);
      expect(await cart.reviews()).toContain("order_refused");
      await expect.poll(() => cart.placements(), SOON).toHaveLength(1);
    });

    it.for(["AddingItems", "Cancelled"])(
      "keeps an order placed that is sent to %s at that very moment",
      async (state) => {
        const cart = await checkOut(shop, { lastName: "Slow" });
        const paying = cart.pay();
        await expect.poll(() => shop.events(cart.code), SOON).toContainEqual({ type: "placing", reference: cart.code });
        await Promise.all([cart.moveTo(state), paying]);
        expect(await cart.order()).toMatchObject({ state: "PaymentSettled", orderPlacedAt: expect.any(String) });
      },
    );

    it("sends one of two parallel full refunds", async () => {
      const cart = await checkOut(shop);
      await cart.pay();
      const before = refundsSent();
      const results = await Promise.allSettled([cart.refund(2400), cart.refund(2400, {}, otherAdmin)]);

      expect(results.filter((each) => each.status === "fulfilled" && each.value.state === "Pending")).toHaveLength(1);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 2400"]);
      expect(await cart.books()).toEqual(["sale 2400", "refund 2400"]);
      expect(refundsSent()).toBe(before + 1);
    });

    it("captures and settles once for two parallel clicks", async () => {
      const cart = await checkOut(shop);
      await cart.pay("hold");
      const { id } = (await cart.order()).payments[0];
      const settle = (admin: Api) =>
        admin.call(`mutation ($id: ID!) { settlePayment(id: $id) { __typename } }`, { id });
      shop.bank.inject({ fault: "delay", call: "capture", delayMs: 300 });
      const clicks = await Promise.all([shop.admin, otherAdmin].map((admin) => settle(admin).catch(String)));
      await shop.ledger("reconcile");

      expect(clicks).toContainEqual({ __typename: "Payment" });
      expect(clicks).not.toContainEqual({ __typename: "SettlePaymentError" });
      const { state, history } = await cart.order();
      expect(state).toBe("PaymentSettled");
      expect(history.items.filter(({ data }: { data: { to?: string } }) => data.to === "Settled")).toHaveLength(1);
      expect(await cart.books()).toEqual(["authorize 2400", "capture 2400"]);
    });

    it.for([
      ["another plugin throws", { reason: "roll back" }],
      // PostgreSQL refuses the character, and MySQL the length.
      ["Vendure cannot insert its row", { reason: "\0".repeat(300) }],
    ] as const)("sends no refund when the admin's transaction rolls back because %s", async ([, input]) => {
      const cart = await checkOut(shop);
      await cart.pay();
      const before = refundsSent();
      await expect(cart.refund(2400, input)).rejects.toThrow();
      expect((await cart.ledger())[0].operations[1]).toMatchObject({ kind: "refund", state: "pending" });

      for (const minutes of [0, 1, 11]) {
        shop.advance(minutes * MINUTE);
        await shop.ledger("reconcile");
      }
      expect(refundsSent()).toBe(before);
      expect(await cart.refunds()).toEqual([]);
      expect((await cart.ledger())[0].operations[1].state).toBe("failed");

      await cart.refund(1000);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 1000"]);
    });

    it("lets the admin repeat a rolled-back refund at once", async () => {
      const cart = await checkOut(shop);
      await cart.pay();
      await expect(cart.refund(900, { reason: "roll back" })).rejects.toThrow();
      await expect(cart.refund(800)).rejects.toThrow(/rolled back and not sent/);
      await Promise.allSettled([cart.refund(900), cart.refund(900, {}, otherAdmin)]);

      await expect.poll(cart.refunds, SOON).toEqual(["Settled 900"]);
      expect(await cart.books()).toEqual(["sale 2400", "refund 900"]);
    });

    // Last, so that no other test has to boot the second server again.
    it("adds no second payment after a crash between the order's commit and the ledger's", async () => {
      await second.ledger("doom");
      const cart = await checkOut(shop);
      const paid = await shop.bank.pay(await openForm((await cart.start()).payUrl));
      await expect(postReturn(via(second, paid))).rejects.toThrow();
      expect((await second.exited).signal).toBe("SIGKILL");
      expect((await cart.order()).state).toBe("PaymentSettled");
      // Events follow `onChange`, so this shows that the ledger had not heard.
      expect(shop.events(cart.code)).toEqual([]);

      shop.advance(3 * MINUTE);
      await shop.ledger("reconcile");
      await expect.poll(() => shop.events(cart.code).map(({ type }) => type), SOON).toContain("sale.succeeded");
      expect((await cart.order()).payments).toHaveLength(1);
      expect(await cart.allocated()).toBe(1);
      expect(cart.placements()).toEqual([]);
      expect(await cart.reviews()).toEqual([]);
    });
  });
}
