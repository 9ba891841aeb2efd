import type { Payment, StartInput } from "@stotinka/core";
import { describe, expect, test } from "vitest";
import { dump } from "./databases.ts";
import { READING } from "./infopay-shop.ts";
import { customer, DAY, MINUTE, type openShop, type ShopOptions, states, times, verdict, visit } from "./shop.ts";
import type { Gateway } from "./insides.ts";

// What every gateway owes the engine. Each supplies a party; what is expected follows from its declarations.

/** A shop, and the other side of its gateway. */
export interface Party {
  readonly shop: Awaited<ReturnType<typeof openShop>>;
  readonly account: string;
  /** What its payments need that differs from the shop's usual order, such as a currency. */
  readonly order?: Partial<StartInput>;
  readonly gateway: Gateway | undefined;
  /** Opens the pay link, and gives what the shopper then does at the bank. They never come back. */
  readonly setOut: (payment: Payment) => Promise<() => unknown>;
  /** Does what the merchant must for the follow-ups that were sent. */
  readonly approve: () => void;
  readonly loseNextReply: () => void;
  /** The bank's own books. */
  readonly refunds: () => number[];
}

export function describeContract(name: string, openParty: (options: ShopOptions) => Promise<Party>) {
  describe(name, () => {
    async function open(options: ShopOptions = {}) {
      const party = await openParty(options);
      const { shop, account, gateway } = party;
      if (gateway === undefined) throw new Error(`There is no account ${account}.`);
      const start = (input: Partial<StartInput> = {}) => shop.start({ account, ...party.order, ...input });
      const wait = () => shop.after(gateway.statement === undefined ? 2 * MINUTE : READING);
      async function paid(input: Partial<StartInput> = {}) {
        const payment = await start(input);
        await (
          await party.setOut(payment)
        )();
        await wait();
        return shop.read(payment);
      }
      return { ...shop, ...party, ...gateway.capabilities, gateway, start, wait, paid };
    }

    test("is paid once by a shopper who never comes back, and keeps nothing about them in sight", async () => {
      const shop = await open();
      const payment = await shop.paid();
      await times(3, shop.wait);
      expect(shop.changes.at(-1)).toMatchObject({ status: "paid", captured: 4990, reviews: [] });
      expect((await visit(payment.payUrl)).title).toBe("Payment received");
      expect(states(await shop.read(payment))).toEqual(["sale succeeded"]);

      const messages = await shop.payments.messages(payment.id);
      expect(messages.some(({ direction, verified }) => direction === "received" && verified)).toBe(true);
      const shown = JSON.stringify([messages, shop.logs, shop.events, shop.changes, shop.gateway]);
      expect(shown).not.toMatch(/maria|petrova|Мария|DE8937|PRIVATE KEY/i);
      expect(await dump(shop.database)).not.toContain(customer.email);
    });

    test("ends an abandoned attempt unpaid, with no review, while it can still ask", async () => {
      const shop = await open();
      const payment = await shop.start();
      await shop.setOut(payment);
      await shop.after(shop.askForMs - 40 * MINUTE);
      await shop.after(DAY);
      const ended = await shop.read(payment);
      expect([ended.status, states(ended), ended.reviews]).toEqual(["expired", ["sale failed"], []]);
    });

    test("puts money that comes after a cancellation before a person", async () => {
      const shop = await open();
      const payment = await shop.start();
      const pay = await shop.setOut(payment);
      await shop.payments.cancel(payment.id);
      await pay();
      await shop.wait();
      expect(await shop.reviews(payment)).toEqual(["paid_after_cancel"]);
    });

    test("shares one attempt among simultaneous visits if it says so, and believes no bare return", async () => {
      const shop = await open();
      const payment = await shop.start();
      await times(3, () => visit(payment.payUrl));
      const { operations } = await shop.read(payment);
      expect(operations).toHaveLength(shop.oneLiveAttempt ? 1 : 3);
      for (const route of ["return", "webhook"]) {
        const body = new URLSearchParams({ ACTION: "0", RC: "00", status: "Processed" });
        await visit(`${shop.publicUrl}/${route}/${shop.account}?attempt=${operations[0]?.id ?? ""}`, {
          method: "POST",
          body,
        });
      }
      expect((await shop.read(payment)).status).toBe("open");
    });

    test("takes the currencies that it names, and holds money only if it can capture", async () => {
      const shop = await open();
      expect(await verdict(shop.start({ currency: "JPY" }))).toBe(shop.currencies ? "unsupported" : "ok");
      if (shop.followUps.capture === undefined) {
        expect(await verdict(shop.start({ capture: "manual" }))).toBe("unsupported");
        return;
      }
      const { id, status } = await shop.paid({ capture: "manual" });
      expect([status, (await shop.payments.capture(id, { key: "c" })).status]).toEqual(["authorized", "paid"]);
    });

    test("refunds as often and for as long as it declares, and once for each key", async () => {
      const shop = await open();
      const { id } = await shop.paid();
      const rules = shop.followUps.refund;
      const refund = (key: string) => shop.payments.refund(id, { key, amount: 1000 });
      if (rules === undefined) {
        await expect(refund("a")).rejects.toThrow(`unsupported: ${shop.refusals?.refund ?? ""}`);
        return;
      }
      expect(await times(3, () => verdict(refund("a")))).toEqual(Array(3).fill(rules.partial ? "ok" : "unsupported"));
      expect(await verdict(refund("b"))).toBe(rules.tries === "many" ? "ok" : "try_used");
      shop.approve();
      await shop.wait();
      const booked = rules.tries === "many" ? [1000, 1000] : [1000];
      expect([shop.refunds(), (await shop.read({ id })).refunded]).toEqual([booked, booked.length * 1000]);

      const other = await shop.paid({ reference: "order-2" });
      shop.clock.advance(rules.withinMs ?? 0);
      expect(await verdict(shop.payments.refund(other.id, { key: "c" }))).toBe(rules.withinMs ? "too_late" : "ok");
    });

    test("refunds once when the reply is lost", async ({ skip }) => {
      const shop = await open();
      skip(shop.followUps.refund === undefined, "it declares no refund");
      const { id } = await shop.paid();
      shop.loseNextReply();
      expect(states(await shop.payments.refund(id, { key: "r" })).at(-1)).toBe("refund pending");
      await shop.payments.refund(id, { key: "r" });
      shop.approve();
      await shop.wait();
      expect(await shop.read({ id })).toMatchObject({ status: "refunded", reviews: [] });
      expect(shop.refunds()).toEqual([4990]);
    });
  });
}
