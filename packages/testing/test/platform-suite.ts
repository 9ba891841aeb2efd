import type { Payment } from "@stotinka/core";
import { boricaCards, type Sandbox } from "@stotinka/sandbox";
import { describe, expect, test } from "vitest";
import { expectSettled, type Settled } from "./settles.ts";
import { type BankForm, bankBooks, openForm, payAtBank, postReturn } from "./shopper.ts";

export interface Checkout {
  /** Minor units, at least 1000. */
  amount: number;
  payUrl: string;
}

/** The platform's own view, in minor units. */
export interface PlatformOrder {
  /** How many payments the platform has on it. */
  payments: number;
  held: number;
  captured: number;
  refunded: number;
}

/** What a platform does for the scenarios. Its accounts are BORICA terminals in `sandbox`. */
export interface PlatformDriver<Own extends Checkout> {
  sandbox: Sandbox;
  /** The origin of each process that serves the routes. */
  origins: string[];
  /** A new cart, with a started payment that nobody has opened yet. */
  checkOut(options: { capture: "automatic" | "manual" }): Promise<Own>;
  /** Every order that has been placed for the checkout. */
  orders(checkout: Own): Promise<PlatformOrder[]>;
  ledger(checkout: Own): Promise<Payment>;
  /** Moves the sandbox's clock and the platform's together, and runs the job once. */
  advance(ms: number): Promise<void>;
  // The admin's own actions. They resolve also when the admin is shown an error.
  capture(checkout: Own, amount: number): Promise<unknown>;
  refund(checkout: Own, amount: number): Promise<unknown>;
  /** Cancels an order whose money is only held. */
  cancel(checkout: Own): Promise<unknown>;
  /** Makes the cart cost more. */
  editCart?(checkout: Own): Promise<unknown>;
  /** Takes the cart's goods out of stock, so that the order cannot be placed. */
  sellOut?(checkout: Own): Promise<unknown>;
  /** The types of the events that the platform's bus has carried for the checkout's payment. */
  events?(checkout: Own): Promise<string[]>;
}

/** What a platform has no way to do. Its scenarios are left out. */
export type Lack = "partialCapture" | "editCart" | "sellOut" | "events";

const MINUTE = 60_000;

/** The scenarios that every platform passes. Each ends with the bank, the ledger and the platform compared. */
export function platformSuite<Own extends Checkout>(getDriver: () => PlatformDriver<Own>, lacks: Lack[] = []) {
  const scenario = (name: string, body: (driver: PlatformDriver<Own>) => Promise<void>, needs?: Lack) => {
    if (needs === undefined || !lacks.includes(needs)) test(name, () => body(getDriver()));
  };

  const settles = (checkout: Own, expected: Settled) =>
    expectSettled(getDriver(), checkout, (payment) => bankBooks(getDriver().sandbox, payment), expected);

  async function paid(capture: "automatic" | "manual" = "automatic") {
    const driver = getDriver();
    const checkout = await driver.checkOut({ capture });
    expect((await postReturn(await payAtBank(driver.sandbox, checkout.payUrl))).status).toBe(303);
    return checkout;
  }

  const paidOnce = ({ amount }: Checkout) => ({
    bank: [`sale ${amount}`],
    status: "paid",
    orders: [{ captured: amount }],
  });

  async function requestsOfType(checkout: Own, type: string) {
    const { operations } = await getDriver().ledger(checkout);
    const isOurs = (fields: BankForm) => operations.some(({ gatewayReference }) => gatewayReference === fields.ORDER);
    return getDriver()
      .sandbox.borica.requests()
      .filter(({ fields }) => fields.TRTYPE === type && isOurs(fields));
  }

  describe("a shopper", () => {
    scenario("pays, and the order is there before the return is answered", async (driver) => {
      const checkout = await paid();
      expect(await driver.orders(checkout)).toHaveLength(1);
      await settles(checkout, paidOnce(checkout));
    });

    scenario("is declined, tries again and pays", async (driver) => {
      const checkout = await driver.checkOut({ capture: "automatic" });
      const declined = await payAtBank(driver.sandbox, checkout.payUrl, { card: boricaCards.declined });
      expect((await postReturn(declined)).text).toContain('id="try-again"');
      await settles(checkout, { bank: [], status: "open", orders: [] });
      await postReturn(await payAtBank(driver.sandbox, checkout.payUrl));
      await settles(checkout, paidOnce(checkout));
    });

    scenario("pays and closes the tab, and the order still appears", async (driver) => {
      const checkout = await driver.checkOut({ capture: "automatic" });
      await payAtBank(driver.sandbox, checkout.payUrl);
      expect(await driver.orders(checkout)).toEqual([]);
      await driver.advance(2 * MINUTE);
      await settles(checkout, paidOnce(checkout));
    });

    scenario("pays in two tabs: the order takes one charge and a person sees the other", async (driver) => {
      const checkout = await driver.checkOut({ capture: "automatic" });
      const { amount, payUrl } = checkout;
      const forms = [await openForm(payUrl), await openForm(payUrl)];
      for (const form of forms) await postReturn(await driver.sandbox.borica.pay(form));
      const bank = [`sale ${amount}`, `sale ${amount}`];
      await settles(checkout, { ...paidOnce(checkout), bank, reviews: ["paid_twice"] });
    });

    scenario("is charged another amount: no order, and a person sees it", async (driver) => {
      const checkout = await driver.checkOut({ capture: "automatic" });
      await postReturn(await payAtBank(driver.sandbox, checkout.payUrl, { amount: 100 }));
      await settles(checkout, { bank: ["sale 100"], status: "open", reviews: ["amount_mismatch"], orders: [] });
    });

    for (const [meanwhile, name] of [
      ["editCart", "edits the cart while at the bank: no order, and a person sees the money"],
      ["sellOut", "pays for goods that sold out meanwhile: no order, and a person sees the money"],
    ] as const) {
      scenario(
        name,
        async (driver) => {
          const checkout = await driver.checkOut({ capture: "automatic" });
          const form = await openForm(checkout.payUrl);
          await driver[meanwhile]?.(checkout);
          await postReturn(await driver.sandbox.borica.pay(form));
          const reviews = expect.arrayContaining(["order_refused"]);
          await settles(checkout, { ...paidOnce(checkout), reviews, orders: [] });
        },
        meanwhile,
      );
    }
  });

  describe("a return", () => {
    scenario("sent twenty times to every process while the job runs gives one order", async (driver) => {
      const checkout = await driver.checkOut({ capture: "automatic" });
      const { url, fields } = await payAtBank(driver.sandbox, checkout.payUrl);
      const { pathname, search } = new URL(url);
      const job = driver.advance(2 * MINUTE);
      const copies = Array.from({ length: 20 }, (_, index) =>
        postReturn({ url: `${driver.origins[index % driver.origins.length] ?? ""}${pathname}${search}`, fields }),
      );
      expect((await Promise.all(copies)).map(({ status }) => status)).toEqual(Array(20).fill(303));
      await job;
      await settles(checkout, paidOnce(checkout));
      expect([...(await requestsOfType(checkout, "22")), ...(await requestsOfType(checkout, "24"))]).toEqual([]);
    });

    scenario("that is forged, altered or replayed from another payment pays for nothing", async (driver) => {
      const other = await driver.checkOut({ capture: "automatic" });
      const genuine = await payAtBank(driver.sandbox, other.payUrl);
      const checkout = await driver.checkOut({ capture: "automatic" });
      const { url, fields: declined } = await payAtBank(driver.sandbox, checkout.payUrl, {
        card: boricaCards.declined,
      });
      const { ORDER = "", NONCE = "" } = declined;

      for (const fields of [
        { ...declined, ACTION: "0", RC: "00" },
        { ...genuine.fields, ORDER, NONCE },
        { ...genuine.fields, ORDER, NONCE, P_SIGN: "AB".repeat(256) },
        { ...genuine.fields, ORDER, NONCE, P_SIGN: "" },
      ]) {
        expect((await postReturn({ url, fields })).status).toBe(400);
      }
      await postReturn(genuine);
      await postReturn(genuine);
      await settles(other, paidOnce(other));
      await settles(checkout, { bank: [], status: "open", orders: [] });
    });
  });

  describe("a merchant", () => {
    scenario("captures a hold", async (driver) => {
      const checkout = await paid("manual");
      const { amount } = checkout;
      await settles(checkout, { bank: [`authorize ${amount}`], status: "authorized", orders: [{ held: amount }] });
      await driver.capture(checkout, amount);
      await settles(checkout, { ...paidOnce(checkout), bank: [`authorize ${amount}`, `capture ${amount}`] });
    });

    scenario(
      "captures a part of a hold",
      async (driver) => {
        const checkout = await paid("manual");
        await driver.capture(checkout, 700);
        const bank = [`authorize ${checkout.amount}`, "capture 700"];
        await settles(checkout, { bank, status: "paid", orders: [{ captured: 700 }] });
      },
      "partialCapture",
    );

    scenario("voids a hold", async (driver) => {
      const checkout = await paid("manual");
      await driver.cancel(checkout);
      const bank = [`authorize ${checkout.amount}`, `void ${checkout.amount}`];
      await settles(checkout, { bank, status: "voided", orders: [{}] });
    });

    scenario("refunds in full", async (driver) => {
      const checkout = await paid();
      const { amount } = checkout;
      await driver.refund(checkout, amount);
      const bank = [`sale ${amount}`, `refund ${amount}`];
      await settles(checkout, { bank, status: "refunded", orders: [{ captured: amount, refunded: amount }] });
    });

    scenario("refunds a part, and the one try is not used again", async (driver) => {
      const checkout = await paid();
      const { amount } = checkout;
      const expected = {
        bank: [`sale ${amount}`, "refund 500"],
        status: "paid",
        orders: [{ captured: amount, refunded: 500 }],
      };
      await driver.refund(checkout, 500);
      await settles(checkout, expected);
      await driver.refund(checkout, 300);
      await settles(checkout, expected);
      expect(await requestsOfType(checkout, "24")).toHaveLength(1);
    });

    scenario("refunds once when the bank's reply is lost, even on a second click", async (driver) => {
      const checkout = await paid();
      const { amount } = checkout;
      driver.sandbox.borica.inject({ fault: "drop_reply", call: "refund" });
      await driver.refund(checkout, 500);
      await expect.poll(() => requestsOfType(checkout, "24")).toHaveLength(1);
      await driver.refund(checkout, 500);
      expect(await driver.orders(checkout)).toMatchObject([{ refunded: 0 }]);

      await driver.advance(2 * MINUTE);
      const bank = [`sale ${amount}`, "refund 500"];
      await settles(checkout, { bank, status: "paid", orders: [{ captured: amount, refunded: 500 }] });
      expect(await requestsOfType(checkout, "24")).toHaveLength(1);
    });

    scenario("captures once when the bank's reply is lost", async (driver) => {
      const checkout = await paid("manual");
      const { amount } = checkout;
      driver.sandbox.borica.inject({ fault: "drop_reply", call: "capture" });
      await driver.capture(checkout, amount);
      await expect.poll(() => requestsOfType(checkout, "21")).toHaveLength(1);
      expect(await driver.orders(checkout)).toMatchObject([{ captured: 0 }]);

      await driver.advance(2 * MINUTE);
      await settles(checkout, { ...paidOnce(checkout), bank: [`authorize ${amount}`, `capture ${amount}`] });
      expect(await requestsOfType(checkout, "21")).toHaveLength(1);
    });

    scenario("is shown a refund that the bank declines, and nothing is booked", async (driver) => {
      const checkout = await paid();
      driver.sandbox.borica.inject({ fault: "decline", call: "refund", rc: "05" });
      await driver.refund(checkout, 500);
      await settles(checkout, { ...paidOnce(checkout), reviews: ["operation_failed"] });
    });

    scenario(
      "hears of every verified message, outcome and review",
      async (driver) => {
        const checkout = await driver.checkOut({ capture: "manual" });
        await postReturn(await payAtBank(driver.sandbox, checkout.payUrl, { card: boricaCards.declined }));
        await postReturn(await payAtBank(driver.sandbox, checkout.payUrl));
        await driver.capture(checkout, checkout.amount);
        driver.sandbox.borica.inject({ fault: "decline", call: "refund", rc: "05" });
        await driver.refund(checkout, 500);

        const heard = async () => {
          await driver.advance(0);
          return (await driver.events?.(checkout))?.sort();
        };
        await expect
          .poll(heard, { interval: 300 })
          .toEqual([
            ...["authorize.failed", "authorize.succeeded", "capture.succeeded"],
            ...Array<string>(4).fill("message.verified"),
            ...["refund.failed", "review.opened"],
          ]);
      },
      "events",
    );
  });
}
