import { describe, expect, test, vi } from "vitest";
import type { AttemptCall, Outcome } from "../../src/model/gateway.ts";
import { dump } from "../support/databases.ts";
import { onEveryDatabase } from "../support/every-database.ts";
import { FAILED, openScriptedShop, SUCCEEDED } from "../support/scripted-shop.ts";
import {
  customer,
  DAY,
  HOUR,
  MINUTE,
  type ShopOptions,
  states,
  submit,
  times,
  verdict,
  visit,
} from "../support/shop.ts";

const MARIA = { account: "card", customerId: "maria" };

/** The gateway answers every attempt at once, with `bank.answer`. */
async function open(options: ShopOptions = {}) {
  const sent: AttemptCall[] = [];
  const bank = {
    answer: ({ operation }: AttemptCall): Outcome | Promise<Outcome> => ({
      state: "succeeded",
      card: { token: `token-${operation.id}`, brand: "visa", lastDigits: "1111", expiryMonth: 4, expiryYear: 2026 },
    }),
  };
  const forgetCard = vi.fn(() => Promise.resolve());
  const shop = await openScriptedShop(options, {
    forgetCard,
    async begin(call) {
      sent.push(call);
      return { type: "outcome", outcome: await bank.answer(call) };
    },
  });
  const start = (reference: string, id?: string) => shop.start({ reference, customer: { ...customer, id } });
  async function save(series?: { type: "variable" }) {
    const { account, currency, returnUrl } = shop.order;
    const added = await shop.payments.cards.add({ account, currency, returnUrl, customer: { id: "maria" }, series });
    await submit(added.payUrl, { save: "yes" });
    sent.length = 0;
    return { added, card: (await shop.payments.cards.list(MARIA))[0]?.id ?? "" };
  }
  return { ...shop, ...shop.payments.cards, start, save, sent, bank, forgetCard };
}

test("keeps a card only with consent, and shows it to nobody else", async () => {
  const shop = await open();
  await submit((await shop.start("a", "maria")).payUrl, {});
  expect(await shop.list(MARIA)).toEqual([]);
  await submit((await shop.start("b", "maria")).payUrl, { save: "yes" });
  const [card] = await shop.list(MARIA);
  expect(card).toMatchObject({ brand: "visa", lastDigits: "1111", series: null, usable: true });
  expect(JSON.stringify(card)).not.toContain("token-");

  const other = await shop.start("c", "ivan");
  expect((await visit(other.payUrl)).text).not.toContain("1111");
  expect((await submit(other.payUrl, { card: card?.id ?? "" })).status).toBe(400);
  expect(await verdict(shop.remove({ ...MARIA, customerId: "ivan", card: card?.id ?? "" }))).toBe("not_found");
  expect(await shop.list({ ...MARIA, scope: "another shop" })).toEqual([]);
});

test("gives a customer who signs in a link that the guest before them never had", async () => {
  const shop = await open();
  await shop.save();
  const [guest, signedIn] = [await shop.start("a"), await shop.start("a", "maria")];
  expect((await visit(signedIn.payUrl)).text).toContain("1111");
  expect((await visit(guest.payUrl)).title).toBe("This link is no longer valid");
});

test("stores a card without a purchase, and without a word to the orders", async () => {
  const shop = await open();
  const { added } = await shop.save();
  await shop.after(MINUTE);
  expect(await shop.read(added)).toMatchObject({ status: "registered", amount: 0, charges: [] });
  expect((await visit(`${added.payUrl}?show`)).location).toBe(shop.returnUrl);
  expect([shop.changes, shop.events.map(({ type }) => type)]).toEqual([[], ["register.succeeded"]]);
});

test("keeps one of a card that is saved twice, and stops offering one that has expired", async () => {
  const shop = await open();
  await shop.save();
  await shop.save();
  await shop.after(0);
  expect([(await shop.list(MARIA)).length, shop.forgetCard.mock.calls.length]).toEqual([1, 1]);
  shop.clock.advance(59 * DAY);
  expect(await shop.list(MARIA)).toMatchObject([{ usable: true }]);
  shop.clock.advance(DAY);
  expect((await visit((await shop.start("a", "maria")).payUrl)).text).not.toContain("1111");
});

test("has the shopper wait, not pay again, when the reply about a saved card is lost", async () => {
  const shop = await open();
  const { card } = await shop.save();
  const payment = await shop.start("a", "maria");
  shop.bank.answer = () => Promise.reject(new Error("timeout"));
  const { location } = await submit(payment.payUrl, { card });
  expect((await visit(location ?? "")).title).toBe("Waiting for the bank");
  shop.clock.advance(3 * MINUTE);
  await submit(payment.payUrl, { card });
  expect(shop.sent).toHaveLength(1);
  shop.script.ask = () => SUCCEEDED;
  await shop.after(2 * MINUTE);
  expect(await shop.read(payment)).toMatchObject({ status: "paid", captured: 4990 });
});

test("removes a card at once, and goes on asking a gateway that is down to delete it", async () => {
  const shop = await open();
  const { card } = await shop.save();
  shop.forgetCard.mockRejectedValueOnce(new Error("down"));
  await submit((await shop.start("a", "maria")).payUrl, { remove: card });
  expect(await shop.list(MARIA)).toEqual([]);
  await shop.after(MINUTE);
  await shop.after(HOUR);
  expect(shop.forgetCard).toHaveBeenCalledTimes(2);
  expect(await dump(shop.database)).not.toContain("token-");
});

describe("a charge in the customer's absence", () => {
  const bill = { ...MARIA, key: "march", reference: "bill-3", amount: 900, currency: "EUR" };

  test("needs a card that was saved with a series, and consent for that", async () => {
    const shop = await open();
    expect(await verdict(shop.charge({ ...bill, card: (await shop.save()).card }))).toBe("invalid_state");
    const asked = await shop.payments.start({ ...shop.order, customer: { id: "maria" }, series: { type: "fixed" } });
    expect((await submit(asked.payUrl, {})).status).toBe(400);
    expect(await verdict(shop.payments.start({ ...shop.order, series: { type: "fixed" } }))).toBe("invalid_input");
    expect(shop.sent).toEqual([]);
  });

  test("may be tried again after a failure, but not once the issuer has blocked the card", async () => {
    const shop = await open();
    const { card } = await shop.save({ type: "variable" });
    shop.bank.answer = () => FAILED;
    await shop.charge({ ...bill, card });
    shop.bank.answer = () => ({ ...FAILED, cardBlocked: true });
    expect(states(await shop.charge({ ...bill, card, key: "again" }))).toEqual(["sale failed", "sale failed"]);
    expect(await verdict(shop.charge({ ...bill, card, key: "third" }))).toBe("invalid_state");
  });

  test("is not sent again under a new key while its outcome is open", async () => {
    const shop = await open();
    const { card } = await shop.save({ type: "variable" });
    shop.bank.answer = () => Promise.reject(new Error("timeout"));
    expect(states(await shop.charge({ ...bill, card }))).toEqual(["sale pending"]);
    expect(await verdict(shop.charge({ ...bill, card, key: "again" }))).toBe("operation_pending");
  });

  onEveryDatabase("raced", (create) => {
    test("is made once for a key and once for a reference, as is a shopper's double click", async () => {
      const shop = await open({ database: await create() });
      const { card } = await shop.save({ type: "variable" });
      await times(5, () => shop.charge({ ...bill, card }));
      expect(shop.sent.map(({ choice }) => choice.card?.use)).toEqual(["charge"]);
      expect(await verdict(shop.charge({ ...bill, card, amount: 901 }))).toBe("key_conflict");
      expect(await verdict(shop.charge({ ...bill, card, reference: "bill-4" }))).toBe("key_conflict");
      expect(await verdict(shop.charge({ ...bill, card, key: "again" }))).toBe("already_paid");

      const payment = await shop.start("a", "maria");
      await times(5, () => submit(payment.payUrl, { card }));
      expect(states(await shop.read(payment))).toEqual(["sale succeeded"]);
      await shop.remove({ ...MARIA, card });
      expect(await verdict(shop.charge({ ...bill, card, key: "k", reference: "bill-5" }))).toBe("not_found");
    });
  });
});
