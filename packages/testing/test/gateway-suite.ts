import type { Sandbox } from "@stotinka/sandbox";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Checkout, PlatformDriver } from "./platform-suite.ts";
import { expectSettled, type Settled } from "./settles.ts";

const ACCOUNTS = ["bankart", "comfino", "costplus"] as const;
export type GatewayAccount = (typeof ACCOUNTS)[number];

export interface GatewayDriver<Own extends Checkout> extends Pick<
  PlatformDriver<Own>,
  "sandbox" | "ledger" | "orders" | "advance" | "refund" | "cancel"
> {
  checkOut(options: { capture: "automatic" | "manual"; account: GatewayAccount }): Promise<Own>;
}

/**
 * "portal": the order cannot show what was done at the gateway, so a person is told.
 * "cancel": the platform tells us nothing when an order without a hold is cancelled.
 */
export type GatewayLack = "portal" | "cancel";

/** Options for the three accounts, as JSON that a spawned store can take. */
export function gatewayAccounts({ bankart, comfino, costplus }: Sandbox) {
  return {
    bankart: bankart.addMerchant(),
    comfino: comfino.addMerchant({ currency: "EUR", minAmount: 1000 }),
    costplus: costplus.addMerchant(),
  };
}

const MINUTE = 60_000;

/** Follows redirects for as long as they stay at `origin`, and gives the first address beyond it. */
async function leave(url: string, origin: string): Promise<string> {
  const response = await fetch(url, { redirect: "manual" });
  const location = response.headers.get("location");
  if (location === null) throw new Error(`The pay page led nowhere: ${await response.text()}`);
  const next = new URL(location, url);
  return next.origin === origin ? leave(next.href, origin) : next.href;
}

/** The gateways that send notifications. Scenarios run one at a time: each reads all that has moved since it began. */
export function gatewaySuite<Own extends Checkout>(getDriver: () => GatewayDriver<Own>, lacks: GatewayLack[] = []) {
  async function begin(account: GatewayAccount, capture: "automatic" | "manual" = "automatic") {
    const driver = getDriver();
    const simulator = driver.sandbox[account];
    const earlier = simulator.movements().length;
    onTestFinished(() => {
      simulator.notifications.setMode("send");
    });
    const checkout = await driver.checkOut({ capture, account });
    const setOut = () => leave(checkout.payUrl, new URL(checkout.payUrl).origin);
    const books = () =>
      simulator
        .movements()
        .slice(earlier)
        .map(({ kind, amount }) => `${kind} ${amount}`);
    const { amount } = checkout;
    return {
      ...{ driver, checkout, amount, simulator, setOut, link: await setOut(), ...driver.sandbox },
      paidOnce: { bank: [`sale ${amount}`], status: "paid", orders: [{ captured: amount }] },
      settles: (expected: Settled) => expectSettled(driver, checkout, books, expected),
      attemptId: async () => (await driver.ledger(checkout)).operations[0]?.id ?? "",
    };
  }

  async function paid(account: GatewayAccount, capture: "automatic" | "manual" = "automatic") {
    const run = await begin(account, capture);
    const { returnUrl } = await run.simulator.pay(run.link);
    expect((await fetch(returnUrl, { redirect: "manual" })).status).toBe(303);
    return run;
  }

  const followsPortal = !lacks.includes("portal");
  const someReview = [expect.any(String)];

  describe.each(ACCOUNTS)("with %s, a shopper", (account) => {
    test("pays, and the order is there before the return is answered", async () => {
      const { driver, checkout, settles, paidOnce } = await paid(account);
      expect(await driver.orders(checkout)).toHaveLength(1);
      await settles(paidOnce);
    });

    test("is refused, and no money is on any order", async () => {
      // Held, so that a lender's refusal is known before its deliberation could place an order. From the start, or the
      // first one prompts a question, and the return comes before the gateway may be asked again.
      getDriver().sandbox[account].notifications.setMode("hold");
      const { driver, checkout, simulator, link } = await begin(account);
      const { returnUrl } = await simulator.decline(link);
      expect(await (await fetch(returnUrl)).text()).toContain('id="try-again"');
      await simulator.notifications.deliver();
      await driver.advance(0);
      expect(await driver.ledger(checkout)).toMatchObject({ status: "open", captured: 0, reviews: [] });
      expect(await driver.orders(checkout)).toEqual([]);
    });

    test("pays and closes the tab, the notification is lost, and the order still appears", async () => {
      const { driver, checkout, simulator, link, settles, paidOnce } = await begin(account);
      simulator.notifications.setMode("lose");
      await simulator.pay(link);
      expect(await driver.orders(checkout)).toEqual([]);
      await driver.advance(2 * MINUTE);
      await settles(paidOnce);
    });
  });

  describe("a notification that is late or wrong leaves the order right", () => {
    test("the failure of an old attempt", async () => {
      const { bankart, link, setOut, settles, paidOnce, attemptId } = await begin("bankart");
      await bankart.decline(link);
      await bankart.pay(await setOut());
      await settles(paidOnce);
      await bankart.sendCallback(await attemptId(), { result: "ERROR" });
      expect(bankart.notifications.list().at(-1)?.state).toBe("acknowledged");
      await settles(paidOnce);
    });

    test('"paid" after a refund', async () => {
      const { driver, checkout, bankart, amount, settles, paidOnce, attemptId } = await paid("bankart");
      await settles(paidOnce);
      await driver.refund(checkout, amount);
      const refunded = {
        bank: [`sale ${amount}`, `refund ${amount}`],
        status: "refunded",
        orders: [{ captured: amount, refunded: amount }],
      };
      await settles(refunded);
      await bankart.sendCallback(await attemptId(), { result: "OK" });
      expect(bankart.notifications.list().at(-1)?.state).toBe("acknowledged");
      await settles(refunded);
    });

    test("another amount, correctly signed", async () => {
      const { bankart, link, settles } = await begin("bankart");
      await bankart.pay(link, { amount: 100 });
      await settles({ bank: ["sale 100"], status: "open", reviews: ["amount_mismatch"], orders: [] });
    });
  });

  describe("what is done at the gateway reaches the order, or a person", () => {
    test("a refund in the portal, and then a chargeback of the rest", async () => {
      const { bankart, amount, settles, paidOnce, attemptId } = await paid("bankart");
      await settles(paidOnce);
      await bankart.portal.refund(await attemptId(), { amount: 300 });
      await bankart.notifications.resend(-1);
      const bank = [`sale ${amount}`, "refund 300"];
      const orders = [{ captured: amount, refunded: followsPortal ? 300 : 0 }];
      await settles({ bank, status: "paid", orders, reviews: followsPortal ? [] : someReview });

      await bankart.chargeback(await attemptId(), { amount: amount - 300 });
      const reviews = expect.arrayContaining(["chargeback"]);
      await settles({ bank: [...bank, `chargeback ${amount - 300}`], status: "paid", orders, reviews });
    });

    test("a refund in the portal that is the first news of its payment", async () => {
      const { bankart, link, amount, settles, attemptId } = await begin("bankart");
      bankart.notifications.setMode("lose");
      await bankart.pay(link);
      bankart.notifications.setMode("send");
      await bankart.portal.refund(await attemptId(), { amount: 300 });
      const orders = [{ captured: amount, refunded: followsPortal ? 300 : 0 }];
      const bank = [`sale ${amount}`, "refund 300"];
      await settles({ bank, status: "paid", orders, reviews: followsPortal ? [] : someReview });
    });

    test("a hold that is captured in two parts in the portal, and refunded in one go", async () => {
      const { driver, checkout, bankart, amount, settles, attemptId } = await paid("bankart", "manual");
      await settles({ bank: [`authorize ${amount}`], status: "authorized", orders: [{ held: amount }] });
      bankart.notifications.setMode("hold");
      await bankart.portal.capture(await attemptId(), { amount: 300 });
      await bankart.portal.capture(await attemptId());
      bankart.notifications.setMode("send");
      await bankart.notifications.deliver();
      const bank = [`authorize ${amount}`, "capture 300", `capture ${amount - 300}`];
      if (!followsPortal) {
        await settles({
          bank,
          status: "paid",
          orders: [{ held: amount }],
          reviews: expect.arrayContaining(someReview),
        });
        return;
      }
      await settles({ bank, status: "paid", orders: [{ captured: amount }] });
      await driver.refund(checkout, amount);
      await expect
        .poll(async () => [(await driver.ledger(checkout)).refunded, await driver.orders(checkout)])
        .toMatchObject([amount, [{ captured: amount, refunded: amount }]]);
    });

    test("a hold that is voided in the portal", async () => {
      const { bankart, amount, settles, attemptId } = await paid("bankart", "manual");
      await settles({ bank: [`authorize ${amount}`], status: "authorized", orders: [{ held: amount }] });
      await bankart.portal.void(await attemptId());
      const voided = { bank: [`authorize ${amount}`, `void ${amount}`], status: "voided" };
      await settles(
        followsPortal ? { ...voided, orders: [{}] } : { ...voided, orders: [{ held: amount }], reviews: someReview },
      );
    });

    test("a loan that the shopper gives up after it was granted", async () => {
      const { driver, checkout, comfino, link, settles, paidOnce } = await paid("comfino");
      await settles(paidOnce);
      await comfino.resign(link);
      await driver.advance(0);
      expect((await driver.ledger(checkout)).reviews.map(({ code }) => code)).toContain("payment_withdrawn");
    });
  });

  describe("a loan", () => {
    const statusAt = ({ comfino }: Sandbox, link: string) =>
      comfino.applications().find((application) => application.link === link)?.status;

    async function deciding() {
      const run = await begin("comfino");
      await fetch((await run.comfino.submit(run.link)).returnUrl, { redirect: "manual" });
      expect((await run.driver.ledger(run.checkout)).status).toBe("processing");
      return run;
    }

    test("is paid once the lender has decided, and takes no refund", async () => {
      const { driver, checkout, comfino, link, settles, paidOnce } = await deciding();
      await comfino.pay(link);
      await settles(paidOnce);
      await driver.refund(checkout, 300);
      await settles(paidOnce);
    });

    test.runIf(!lacks.includes("cancel")).each(["being decided", "granted"])(
      "that is %s is cancelled with its order",
      async (stage) => {
        const { driver, checkout, link, settles, paidOnce } = await deciding();
        if (stage === "granted") {
          await driver.sandbox.comfino.pay(link);
          await settles(paidOnce);
        }
        await driver.cancel(checkout);
        const look = async () => {
          await driver.advance(0);
          const { status, reviews } = await driver.ledger(checkout);
          return [statusAt(driver.sandbox, link), status, reviews];
        };
        const ended = stage === "granted" ? "voided" : "cancelled";
        await expect.poll(look, { interval: 100 }).toEqual(["CANCELLED_BY_SHOP", ended, []]);
      },
    );
  });
}
