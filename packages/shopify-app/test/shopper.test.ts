import { boricaCards } from "@stotinka/sandbox";
import { describe, expect, test } from "vitest";
import { openForm, payAtBank, postReturn } from "../../testing/test/shopper.ts";
import { install, newBankAccount, openShop, visit } from "./support/merchant.ts";
import { DAY, HOUR, MINUTE, useWorld } from "./support/world.ts";

const world = useWorld();
const choicesIn = (page: string) => [...page.matchAll(/\?account=([\w-]+)/g)].map(([, name]) => name);

describe("by card", () => {
  test("the address is unguessable, can be opened again, is never cached, and ends at Shopify's order", async () => {
    const { shop, ledgerOf } = await openShop(world());
    const session = await shop.checkout();
    expect(session.redirectUrl).toMatch(/\/checkout\/[\w-]{32}$/);
    const [first, second] = [await visit(session.redirectUrl), await visit(session.redirectUrl)];
    expect([first.status, first.headers.get("cache-control"), second.location]).toEqual([
      303,
      "no-store",
      first.location,
    ]);
    const form = await openForm(session.redirectUrl ?? "");
    expect(form.DESC).toContain(session.id);
    const { location } = await postReturn(await world().sandbox.borica.pay(form));
    for (const url of [location, session.redirectUrl])
      expect((await visit(url)).location).toBe(`${session.cancelUrl}/processing`);
    expect(await ledgerOf(session)).toHaveLength(1);
    expect((await visit(`${world().url}/checkout/${session.id}`)).status).toBe(404);
  });

  test.each([{ cancel: true }, { card: boricaCards.declined }])(
    "%o offers another try and the checkout, and rejects nothing",
    async (options) => {
      const { shop, sent } = await openShop(world());
      const session = await shop.checkout();
      const { text } = await postReturn(await payAtBank(world().sandbox, session.redirectUrl ?? "", options));
      expect(text).toContain('id="try-again"');
      expect(text).toContain(`href="${session.cancelUrl}"`);
      await world().advance(2 * DAY);
      expect([shop.session(session.id).state, sent("paymentSessionReject")]).toEqual(["open", []]);
      expect((await visit(session.redirectUrl)).title).toBe("This link is no longer valid");
    },
  );

  test("with no next action from Shopify, our own page says that it is paid", async () => {
    const { buy, inject } = await openShop(world(), { locale: "bg" });
    inject({ fault: "no_next_action", on: "paymentSessionResolve" });
    expect((await visit((await buy()).doneUrl)).title).toBe("Плащането е прието");
  });

  test("a phone alone, no shipping address, surplus zeros and unknown fields are all fine", async () => {
    const { buy, statuses, bank } = await openShop(world());
    const payment = await buy({
      digital: true,
      customer: { email: "" },
      body: { amount: "49.9000", novelty: { a: 1 } },
    });
    expect([statuses(), await bank(payment)]).toEqual([["paid"], ["sale 4990"]]);
  });

  test("a shopper whom the gateway cannot take is sent back to the checkout", async () => {
    const { shop } = await openShop(world());
    const session = await shop.checkout({ body: { customer: undefined } });
    const { title, text } = await visit(session.redirectUrl);
    expect(title).toBe("The payment cannot start");
    expect(text).toContain(session.cancelUrl);
  });
});

describe("two sessions of one checkout", () => {
  test("once one is paid, the other starts no charge", async () => {
    const { shop, bank } = await openShop(world());
    const first = await shop.checkout();
    const second = await shop.checkout({ checkout: first.checkout });
    await postReturn(await payAtBank(world().sandbox, first.redirectUrl ?? ""));
    expect((await visit(second.redirectUrl)).location).toContain("/processing");
    expect([shop.sessions().map(({ state }) => state), await bank(first)]).toEqual([
      ["resolved", "open"],
      ["sale 4990"],
    ]);
  });

  test("when both are paid, one is resolved and a person sees the other charge", async () => {
    const { shop, reviews, attention } = await openShop(world());
    const first = await shop.checkout();
    const second = await shop.checkout({ checkout: first.checkout });
    const forms = [await openForm(first.redirectUrl ?? ""), await openForm(second.redirectUrl ?? "")];
    for (const form of forms.toReversed()) await postReturn(await world().sandbox.borica.pay(form));
    expect(shop.sessions().map(({ state }) => state)).toEqual(["open", "resolved"]);
    expect(await reviews(first)).toEqual(["paid_twice"]);
    expect(await attention()).toContain("Paid twice");

    await shop.refund(second.id);
    await world().advance();
    expect(shop.orders()).toMatchObject([{ status: "refunded" }]);
    expect(await reviews(first)).toEqual(["paid_twice"]);
  });

  test("money that Shopify refused pays for the next session, with no second charge", async () => {
    const { shop, buy, inject, bank, reviews, attention } = await openShop(world());
    inject({ fault: "user_error", on: "paymentSessionResolve" });
    const first = await buy();
    expect((await visit(first.doneUrl)).title).toBe("The shop needs to check this payment");
    const second = await shop.checkout({ checkout: first.checkout });
    expect((await visit((await visit(second.redirectUrl)).location)).location).toContain("/processing");
    expect([await bank(first), await reviews(first), await attention()]).toEqual([["sale 4990"], [], ""]);
  });

  test("the old session of a changed cart cannot be opened", async () => {
    const { shop } = await openShop(world());
    const first = await shop.checkout();
    await shop.checkout({ checkout: first.checkout, body: { amount: "60.00" } });
    expect((await visit(first.redirectUrl)).title).toBe("The order has changed");
  });
});

describe("the choice of account", () => {
  test("holds those that are on and fit the currency, the kind and the mode", async () => {
    const { shop, addAccount, post } = await openShop(world());
    await addAccount("borica-test-2", world().addTerminal("V1800002", "borica-test-2", "USD"));
    await addAccount("borica-live", world().addTerminal("V1800003", "borica-live"));
    await addAccount("infopay-test", (await newBankAccount(world())).checkout);
    const session = await shop.checkout();
    const { text } = await visit(session.redirectUrl);
    expect(choicesIn(text)).toEqual(["borica-test", "infopay-test"]);
    expect(text).toMatch(new RegExp(`49\\.90 EUR.*href="${session.cancelUrl}"`, "s"));
    expect((await visit(`${session.redirectUrl ?? ""}?account=borica-live`)).title).toBe("How will you pay?");

    const terminalFor = async (settings: Parameters<typeof shop.update>[0]) => {
      shop.update({ capture: "automatic", currency: "EUR", testMode: true, ...settings });
      return (await openForm((await shop.checkout()).redirectUrl ?? "")).TERMINAL;
    };
    expect(await terminalFor({ capture: "manual" })).toBe("V1800001");
    expect(await terminalFor({ currency: "USD" })).toBe("V1800002");
    expect(await terminalFor({ testMode: false })).toBe("V1800003");
    await post("/accounts/infopay-test/off");
    expect(await terminalFor({})).toBe("V1800001");
  });

  test.each([
    ["borica-test", false],
    ["borica-live", true],
  ])("%s is never used when test is %s", async (name, testMode) => {
    const { shop, addAccount, ledgerOf } = await install(world(), { testMode });
    await addAccount(name, world().terminal);
    shop.activate();
    const session = await shop.checkout();
    expect((await visit(`${session.redirectUrl ?? ""}?account=${name}`)).title).toBe(
      "This way to pay is not available",
    );
    expect(await ledgerOf(session)).toEqual([]);
  });

  test("a card paid in an old tab still makes the order after the shopper chose another way", async () => {
    const { shop, addAccount, statuses, reviews } = await openShop(world());
    await addAccount("infopay-test", (await newBankAccount(world())).checkout);
    const session = await shop.checkout();
    const form = await openForm(`${session.redirectUrl ?? ""}?account=borica-test`);
    await visit(`${session.redirectUrl ?? ""}?account=infopay-test`);
    await postReturn(await world().sandbox.borica.pay(form));
    expect([statuses(), await reviews(session)]).toEqual([["paid"], []]);
  });
});

describe("a transfer", () => {
  async function atTheBank() {
    const merchant = await install(world());
    const { checkout, erp } = await newBankAccount(world());
    await merchant.addAccount("infopay-test", { ...checkout, ...erp });
    merchant.shop.activate();
    const session = await merchant.shop.checkout();
    const link = (await visit((await visit(session.redirectUrl)).location)).location ?? "";
    const approve = (settleAfterMs: number) => visit(world().sandbox.infopay.approve(link, { settleAfterMs }).url);
    return { ...merchant, session, link, approve };
  }

  test("is pending only once it is under way, for three days at most, and then paid", async () => {
    const { shop, session, approve, statuses } = await atTheBank();
    await world().advance(2 * MINUTE);
    expect(statuses()).toEqual([]);
    const second = await shop.checkout({ checkout: session.checkout });
    await approve(HOUR);
    await world().advance(MINUTE);
    expect(statuses()).toEqual(["pending"]);
    expect(shop.session(session.id)).toMatchObject({
      pending: {
        expiresAt: expect.toSatisfy(
          (at: Date) => Math.abs(3 * DAY - (+at - +world().sandbox.clock.now())) < 10 * MINUTE,
        ),
      },
    });
    expect((await visit(second.redirectUrl)).location).toContain("/processing");
    await world().advance(2 * HOUR);
    expect(statuses()).toEqual(["paid"]);
  });

  test("that the bank rejects fails the order, and its link takes no more money", async () => {
    const { session, link, approve, statuses, ledger } = await atTheBank();
    await approve(DAY);
    await world().advance(MINUTE);
    world().sandbox.infopay.reject(link);
    await world().advance(HOUR);
    expect([statuses(), (await ledger(session)).status]).toEqual([["failed"], "cancelled"]);
  });

  test("is rejected after three days, and money after that opens a review", async () => {
    const { shop, session, approve, statuses, reviews, attention } = await atTheBank();
    await visit((await shop.checkout({ checkout: session.checkout })).redirectUrl);
    await approve(4 * DAY);
    await world().advance(MINUTE);
    await world().advance(3 * DAY - HOUR);
    expect(statuses()).toEqual(["pending"]);
    await world().advance(HOUR);
    expect(statuses()).toEqual(["failed"]);
    await world().advance(2 * DAY);
    expect(await reviews(session)).toContain("order_refused");
    expect(shop.sessions().map(({ state }) => state)).toEqual(["rejected", "open"]);
    expect(await attention()).toContain("was rejected as unpaid");
  });

  test("that arrives in the last hour is not rejected", async () => {
    const { approve, statuses } = await atTheBank();
    await approve(3 * DAY - 30 * MINUTE);
    await world().advance(MINUTE);
    await world().advance(3 * DAY - HOUR);
    await world().advance(50 * MINUTE);
    expect(statuses()).toEqual(["paid"]);
  });

  test("is still resolved when Shopify refused to call it pending", async () => {
    const { inject, approve, statuses } = await atTheBank();
    inject({ fault: "user_error", on: "paymentSessionPending" });
    await approve(HOUR);
    await world().advance(MINUTE);
    expect(statuses()).toEqual([]);
    await world().advance(2 * HOUR);
    expect(statuses()).toEqual(["paid"]);
  });

  test("is refunded once the merchant approves it from the back office", async () => {
    const { shop, session, approve, statuses, attention } = await atTheBank();
    await approve(0);
    for (let step = 0; step < 4; step++) await world().advance(4 * HOUR);
    const refund = await shop.refund(session.id);
    await world().advance();
    expect(shop.session(refund.id)).toMatchObject({ state: "open" });
    world().sandbox.infopay.approveOutgoing(/data-approval href="([^"]+)"/.exec(await attention())?.[1] ?? "");
    await world().advance(HOUR);
    expect([statuses(), await attention()]).toEqual([["refunded"], ""]);
  });

  test.each([
    [4990, "paid", "paid", []],
    [4000, "pending", "failed", ["amount_mismatch"]],
  ])(
    "made by hand is pending once confirmed; with %i on the statement it is %s, and in the end %s",
    async (amount, soon, last, left) => {
      const { shop, addAccount, statuses, ledger, reviews } = await install(world());
      const { transfer } = await newBankAccount(world());
      await addAccount("bankTransfer-test", transfer);
      shop.activate();
      const session = await shop.checkout();
      const { location: payUrl } = await visit(session.redirectUrl);
      await visit(payUrl);
      await world().advance();
      expect(statuses()).toEqual([]);
      await visit(payUrl, { method: "POST" });
      await world().advance();
      expect(statuses()).toEqual(["pending"]);
      const { reference: text, deadline } = (await ledger(session)).operations[0]?.instructions ?? {};
      expect(Number(deadline) - Number(world().sandbox.clock.now())).toBeLessThan(3 * DAY + HOUR);
      world().sandbox.infopay.credit({ iban: transfer.iban, amount, text });
      for (let step = 0; step < 4; step++) await world().advance(4 * HOUR);
      expect(statuses()).toEqual([soon]);
      await world().advance(3 * DAY);
      expect([statuses(), await reviews(session)]).toEqual([[last], left]);
    },
  );
});
