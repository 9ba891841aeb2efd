import type { ShopifyShopSettings } from "@stotinka/sandbox/shopify";
import { describe, expect, test } from "vitest";
import { type GatewayAccount, gatewayAccounts } from "../../testing/test/gateway-suite.ts";
import { type Fields, formsIn, openShopWith, visit } from "./support/merchant.ts";
import { DAY, HOUR, useWorld } from "./support/world.ts";

// The setting under which taking a portal's refund for stray money would cost the most.
const world = useWorld({ env: { STOTINKA_STRAY_MONEY: "reverse" } });

/** A notification is answered before the order follows, so this runs the background work until it has. */
const soon = <Seen>(look: () => Seen | Promise<Seen>) =>
  expect.poll(() => world().advance().then(look), { interval: 20 });

/** A shopper who has reached the gateway's page. */
async function atGateway(account: GatewayAccount, settings: Partial<ShopifyShopSettings> = {}, fields: Fields = {}) {
  const merchant = await openShopWith(world(), account, settings, fields);
  const simulator = world().sandbox[account];
  const earlier = simulator.movements().length;
  const session = await merchant.shop.checkout();
  const payUrl = (await visit(session.redirectUrl)).location ?? "";
  return {
    ...{ ...merchant, session, payUrl },
    link: (await visit(payUrl)).location ?? "",
    moved: () =>
      simulator
        .movements()
        .slice(earlier)
        .map(({ kind, amount }) => `${kind} ${amount}`),
    /** Presses a button on the order in Shopify, and gives that session once the app has answered. */
    press: async (kind: "refund" | "capture" | "void", amount?: number) => {
      const { id } = await merchant.shop[kind](session.id, amount === undefined ? {} : { amount });
      await world().advance();
      return merchant.shop.session(id);
    },
  };
}

async function paidByBankart(capture: "automatic" | "manual" = "automatic") {
  const run = await atGateway("bankart", { capture });
  await visit((await world().sandbox.bankart.pay(run.link)).returnUrl);
  const { id, operations } = await run.ledger(run.session);
  return { ...run, paymentId: id, attempt: operations[0]?.id ?? "", portal: world().sandbox.bankart.portal };
}

describe("a shopper", () => {
  test.each([{}, { paymentMethods: "credit-card, apple-pay, google-pay" }] as Fields[])(
    "is offered no wallet by Cost+, with the settings %o",
    async (fields) => {
      const { link } = await atGateway("costplus", {}, fields);
      expect(world().sandbox.costplus.order(link).methods).toEqual(["credit-card"]);
      expect((await visit(link)).text).not.toMatch(/(apple|google).pay/i);
    },
  );

  test("can tell two gateways for cards apart", async () => {
    const { shop, addAccount } = await openShopWith(world(), "bankart");
    await addAccount("costplus-test", gatewayAccounts(world().sandbox).costplus);
    expect((await visit((await shop.checkout()).redirectUrl)).text).toMatch(/Card \(Bankart\).*Card \(Cost\+\)/s);
  });

  test("is offered Flik by its name, beside the same gateway's cards", async () => {
    const { shop, addAccount } = await openShopWith(world(), "bankart");
    await addAccount("bankart-test-2", { ...gatewayAccounts(world().sandbox).bankart, debitOnly: "true" });
    expect((await visit((await shop.checkout()).redirectUrl)).text).toMatch(/>Card<.*>Flik</s);
  });

  test("chooses instalments, which the merchant sees, and is never asked to save the card", async () => {
    const { shop, ledger, office, statuses } = await openShopWith(
      world(),
      "bankart",
      {},
      { "instalments.counts": "3, 6", savedCards: "true" },
    );
    const session = await shop.checkout({ body: { customer: { id: "7", email: "maria@example.com" } } });
    const payUrl = (await visit(session.redirectUrl)).location;
    const { text } = await visit(payUrl);
    expect(text).toContain('name="instalments"');
    expect(text).not.toContain('type="checkbox"');
    const body = new URLSearchParams({ ...formsIn(text, "instalments")[0], instalments: "3" });
    const { location } = await visit(payUrl, { method: "POST", body });
    await visit((await world().sandbox.bankart.pay(location ?? "")).returnUrl);
    expect(statuses()).toEqual(["paid"]);
    expect((await office(`/payments/${(await ledger(session)).id}`)).text).toMatch(/Instalments<\/dt>\s*<dd>3</);
  });
});

describe("a loan", () => {
  const statusAt = (link: string) =>
    world()
      .sandbox.comfino.applications()
      .find((application) => application.link === link)?.status;

  async function deciding() {
    const run = await atGateway("comfino");
    await visit((await world().sandbox.comfino.submit(run.link)).returnUrl);
    await soon(run.statuses).toEqual(["pending"]);
    return run;
  }

  async function granted() {
    const run = await deciding();
    await world().sandbox.comfino.pay(run.link);
    await soon(run.statuses).toEqual(["paid"]);
    return run;
  }

  test.each([
    [{}, "127.0.0.1"],
    [{ "x-forwarded-for": "192.0.2.1, 198.51.100.7" }, "198.51.100.7"],
    [{ "x-forwarded-for": "198.51.100.7:50123" }, "198.51.100.7"],
    [{ "x-forwarded-for": "[2001:db8::7]:50123" }, "2001:db8::7"],
  ])("is applied for from the address that the proxy saw: %o", async (headers, ip) => {
    const { shop } = await openShopWith(world(), "comfino");
    await visit((await visit((await shop.checkout()).redirectUrl)).location, { headers });
    const created = world()
      .sandbox.comfino.requests()
      .findLast(({ body }) => body !== "");
    expect(JSON.parse(created?.body ?? "")).toMatchObject({ customer: { ip } });
  });

  test("that the lender refuses fails the pending order", async () => {
    const { shop, session, link, statuses } = await deciding();
    await world().sandbox.comfino.decline(link);
    await soon(statuses).toEqual(["failed"]);
    expect(shop.session(session.id).rejection?.merchantMessage).toMatch(/^The payment did not go through\. \w/);
  });

  test("that is undecided after three days fails the order, and is withdrawn", async () => {
    const { link, statuses } = await deciding();
    await world().advance(3 * DAY);
    await world().advance(HOUR);
    await soon(() => [statuses(), statusAt(link)]).toEqual([["failed"], "CANCELLED_BY_SHOP"]);
  });

  test("takes no refund of a part, with the reason, and is cancelled by a refund of all", async () => {
    const { link, press, statuses, attention } = await granted();
    expect((await press("refund", 300)).rejection?.merchantMessage).toContain("Comfino has no refund");
    await press("refund");
    expect([statuses(), statusAt(link), await attention()]).toEqual([["refunded"], "CANCELLED_BY_SHOP", ""]);
  });

  test("that has been paid out is not cancelled, and Shopify shows no refund", async () => {
    const { link, press, statuses } = await granted();
    await world().sandbox.comfino.payOut(link);
    expect([(await press("refund")).state, statuses()]).toEqual(["rejected", ["paid"]]);
  });

  test("that the shopper gives up is one case, and its order can be refunded", async () => {
    const { link, press, statuses, attention } = await granted();
    await world().sandbox.comfino.resign(link);
    await press("refund");
    expect(statuses()).toEqual(["refunded"]);
    expect((await attention()).match(/data-(review|report)="\w+"/g)).toEqual(['data-review="payment_withdrawn"']);
  });
});

describe("what is done in the gateway's portal", () => {
  test("a refund is a case, until the same refund in Shopify books it and sends nothing", async () => {
    const { shop, session, portal, attempt, paymentId, press, moved, attention, office } = await paidByBankart();
    await portal.refund(attempt, { amount: 1000 });
    await soon(attention).toMatch(new RegExp(`Made outside Shopify.*Refund 10\\.00 EUR.*${session.id}`, "s"));
    expect((await office()).text).toContain("Needs review: 1");

    await press("refund", 500);
    expect(await attention()).toContain("Made outside Shopify");
    await press("refund", 1000);
    expect([moved(), await attention()]).toEqual([["sale 4990", "refund 1000", "refund 500"], ""]);
    expect((await office(`/payments/${paymentId}`)).text).toContain("The order in Shopify now shows it.");
    await press("refund", 1000);
    expect([moved().slice(3), shop.orders()]).toMatchObject([["refund 1000"], [{ refunded: 2500 }]]);
  });

  test("a refund whose case was closed with a note is not taken for a later one", async () => {
    const { portal, attempt, paymentId, press, moved, attention, submit, office } = await paidByBankart();
    await portal.refund(attempt, { amount: 1000 });
    await soon(attention).toContain("Made outside Shopify");
    const [form] = formsIn(await attention(), "a second time");
    await submit("/office/reviews", { ...form, note: "A <b>goodwill</b> refund." });
    await press("refund", 1000);
    expect([moved(), await attention()]).toEqual([["sale 4990", "refund 1000", "refund 1000"], ""]);
    expect((await office(`/payments/${paymentId}`)).text).toContain("A &lt;b&gt;goodwill&lt;/b&gt; refund.");
  });

  test("two captures are booked by Shopify's one, and one refund is split over them", async () => {
    const { portal, attempt, press, moved, statuses, attention } = await paidByBankart("manual");
    await portal.capture(attempt, { amount: 990 });
    await portal.capture(attempt);
    await press("capture");
    expect([statuses(), await attention()]).toEqual([["paid"], ""]);
    await press("refund");
    expect(statuses()).toEqual(["refunded"]);
    expect(moved().toSorted()).toEqual(["authorize 4990", "capture 4000", "capture 990", "refund 4000", "refund 990"]);
  });

  test("a void is booked by the same in Shopify", async () => {
    const { portal, attempt, press, moved, statuses, attention } = await paidByBankart("manual");
    await portal.void(attempt);
    await press("void");
    expect([statuses(), moved(), await attention()]).toEqual([["voided"], ["authorize 4990", "void 4990"], ""]);
  });

  test("a chargeback is a review, and its money cannot be refunded as well", async () => {
    const { attempt, press, moved, attention } = await paidByBankart();
    await world().sandbox.bankart.chargeback(attempt);
    expect((await press("refund")).state).toBe("rejected");
    expect((await attention()).match(/data-(review|report)="\w+"/g)).toEqual(['data-review="chargeback"']);
    expect(moved()).toEqual(["sale 4990", "chargeback 4990"]);
  });
});
