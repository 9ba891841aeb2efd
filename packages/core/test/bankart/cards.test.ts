import type { StartInput } from "@stotinka/core";
import { expect, test } from "vitest";
import { type BankartShopOptions, useBankartShops } from "../support/bankart-shop.ts";
import { customer, MINUTE, states, times, verdict, visit } from "../support/shop.ts";

const openShop = useBankartShops();
const owner = { account: "card", customerId: "maria" };
const signedIn = { customer: { ...customer, id: owner.customerId } };

async function open(gateway: BankartShopOptions["gateway"] = {}) {
  const shop = await openShop({ gateway: { storedCards: true, ...gateway } });
  const cards = () => shop.payments.cards.list(owner);
  return {
    ...shop,
    cards,
    async add(series?: StartInput["series"], form = {}) {
      const { account, returnUrl } = shop.order;
      const payment = await shop.payments.cards.add({ account, currency: "EUR", returnUrl, series, ...signedIn });
      await visit((await shop.bank.pay((await shop.setOut(payment, { save: "yes", ...form })).link)).returnUrl);
      return (await cards()).find((card) => card.series === (series?.type ?? null))?.id ?? "";
    },
    charge: (card: string, key = "march") =>
      shop.payments.cards.charge({ ...owner, card, key, reference: key, amount: 1500, currency: "EUR" }),
    /** The last such request as a row of Bankart's table. */
    row(call: string) {
      const fields = shop.sent(call).at(-1)?.fields ?? {};
      const secure = ["authenticationIndicator", "challengeIndicator", "recurringFrequency"];
      const reference = shop.storedCards().findIndex(({ token }) => token === fields.referenceUuid);
      return [
        ...[fields.amount, fields.transactionIndicator, fields.withRegister],
        fields.referenceUuid && `card${reference}`,
        ...secure.map((name) => fields[`threeDSecureData.${name}`]),
      ]
        .map((value) => value ?? "-")
        .join(" ");
    },
  };
}

test("stores nothing without consent", async () => {
  const shop = await open();
  await shop.paid(signedIn, { card: "new" });
  expect([shop.row("debit"), await shop.cards(), shop.storedCards()]).toEqual(["49.90 - - - - - -", [], []]);
});

test("saves a card with a payment, pays with it, and shows its token nowhere", async () => {
  const shop = await open();
  const first = await shop.paid(signedIn, { save: "yes" });
  expect(shop.row("debit")).toBe("49.90 SINGLE true - 04 04 -");
  const cards = await shop.cards();
  expect(cards).toMatchObject([{ brand: "visa", lastDigits: "1111", expiryMonth: 12, expiryYear: 2029 }]);

  const second = await shop.atBank({ ...signedIn, reference: "2", capture: "manual" }, { card: cards[0]?.id ?? "" });
  expect(shop.row("preauthorize")).toBe("49.90 CARDONFILE false card0 - - -");
  expect((await shop.read(second)).status).toBe("authorized");
  await shop.payments.refund(first.id, { key: "r" });
  await shop.bank.notifications.deliver();
  const messages = await Promise.all([first, second].map(({ id }) => shop.payments.messages(id)));
  const shown = JSON.stringify([messages, shop.logs, shop.events, shop.changes, cards, await shop.read(first)]);
  expect(shown).not.toContain(shop.storedCards()[0]?.token);
  expect(shown).not.toContain(shop.merchant.apiKey);
});

test("follows a stored card to 3-D Secure when the issuer wants it", async () => {
  const shop = await open();
  const card = await shop.add();
  shop.bank.inject({ fault: "challenge" });
  expect((await shop.paid(signedIn, { card })).status).toBe("paid");
});

test.each([
  ["register", "- - - - - 04 -"],
  ["preauthorize", "0.00 - true - 04 04 -"],
] as const)("stores a card without a payment by %s", async (storeWith, row) => {
  const shop = await open({ storeWith });
  await shop.add();
  expect([shop.row(storeWith), (await shop.cards()).length, shop.books()]).toEqual([row, 1, []]);
  expect(shop.changes.flatMap(({ reviews }) => reviews)).toEqual([]);
});

test.each([
  [{ type: "variable" }, 1, "CARDONFILE-MERCHANT-INITIATED"],
  [{ type: "fixed", frequency: 12 }, 12, "RECURRING"],
] as const)("starts a series %j, and charges it once for each key", async (series, frequency, indicator) => {
  const shop = await open({ threeDSecure: "MANDATORY", preferChallenge: true });
  await shop.paid({ ...signedIn, series }, { save: "yes" });
  expect(shop.row("debit")).toBe(`49.90 INITIAL true - 02 04 ${frequency}`);
  const card = (await shop.cards())[0]?.id ?? "";
  await times(3, () => shop.charge(card));
  expect(shop.row("debit")).toBe(`15.00 ${indicator} false card0 - - -`);
  expect([(await shop.charge(card)).status, shop.books()]).toEqual(["paid", ["sale 4990", "sale 1500"]]);
});

test("starts a series with no payment on a card that is stored, and charges the series' own token", async () => {
  const shop = await open();
  const card = await shop.add({ type: "variable" }, { card: await shop.add() });
  expect(shop.row("preauthorize")).toBe("0.00 INITIAL true card0 02 04 1");
  expect((await shop.charge(card)).status).toBe("paid");
  expect(shop.row("debit")).toContain("card1");
});

test("charges once when the reply is lost", async () => {
  const shop = await open();
  const card = await shop.add({ type: "variable" });
  shop.bank.notifications.setMode("lose");
  shop.bank.inject({ fault: "drop_reply" });
  expect([(await shop.charge(card)).status, shop.books()]).toEqual(["paid", ["sale 1500"]]);
});

test.each([
  [{ doNotResubmit: true }, "invalid_state"],
  [{ adviceCode: "03" }, "invalid_state"],
  [{ adviceCode: "02" }, "ok"],
] as const)("after a decline with %j, another charge is %s", async (advice, next) => {
  const shop = await open();
  const card = await shop.add({ type: "fixed" });
  shop.bank.inject({ fault: "decline", ...advice });
  expect(states(await shop.charge(card))).toEqual(["sale failed"]);
  expect(await verdict(shop.charge(card, "again"))).toBe(next);
});

test.each(["drop_request", "drop_reply", "decline"] as const)("removes a card at Bankart despite %s", async (fault) => {
  const shop = await open();
  const card = await shop.add();
  shop.bank.inject({ fault, call: "deregister" });
  await shop.payments.cards.remove({ ...owner, card });
  await shop.after(2 * MINUTE);
  expect([await shop.cards(), shop.storedCards()]).toEqual([[], []]);
  const asked = shop.sent("deregister").length;
  await shop.after(60 * MINUTE);
  expect(shop.sent("deregister")).toHaveLength(asked);
});
