import { expect, test } from "vitest";
import { comeBack, formOf, useBoricaShops } from "../support/borica-shop.ts";
import { DAY, HOUR, MINUTE, states, times, verdict, visit } from "../support/shop.ts";
import type { Gateway } from "../support/insides.ts";

const open = useBoricaShops();

test("serves shops with their own terminals behind one return address", async () => {
  const byScope = new Map<string, Gateway>();
  const shop = await open({ accounts: (_, scope) => Promise.resolve(byScope.get(scope)) });
  byScope.set("a", shop.gateway()).set("b", shop.gateway());
  expect(await shop.paid({ scope: "a", amount: 1000 })).toMatchObject({ status: "paid", reviews: [] });
  expect(await shop.paid({ scope: "b", amount: 2000 })).toMatchObject({ status: "paid", reviews: [] });
  expect(shop.movements()).toMatchObject([
    { terminal: byScope.get("a")?.merchant, amount: 1000 },
    { terminal: byScope.get("b")?.merchant, amount: 2000 },
  ]);
  expect(await shop.payments.find({ reference: "order-1", scope: "b" })).toMatchObject([{ amount: 2000 }]);
  expect(await verdict(shop.start({ scope: "c" }))).toBe("unknown_account");
});

test("names the cause when the accounts' function gives something that is no gateway", async () => {
  const shop = await open({ accounts: () => ({ name: "borica", environment: "test", merchant: "V1800001" }) });
  await expect(shop.start()).rejects.toThrow(
    "invalid_config: what options.accounts gave: must be a gateway, such as borica({ … }).",
  );
});

test("takes a return at another account's address only if they share the terminal", async () => {
  const shop = await open();
  shop.accounts.set("shared", shop.gateway({ terminal: shop.card.merchant })).set("apart", shop.gateway());
  expect(await shop.paid({ account: "shared" })).toMatchObject({ status: "paid" });
  const apart = await shop.start({ account: "apart", reference: "order-2" });
  const result = await shop.atBank(apart);
  expect((await comeBack(result)).status).toBe(404);
  expect((await comeBack({ ...result, url: `${shop.publicUrl}/return/apart` })).status).toBe(303);
});

test("starts each terminal's ORDER at a random point, and counts on from there", async () => {
  const shop = await open();
  const firsts = await times(4, async (index) => {
    const account = `a${index}`;
    shop.accounts.set(account, shop.gateway());
    const payment = await shop.start({ account, reference: account });
    const [first, second] = [Number((await formOf(payment)).ORDER), Number((await formOf(payment)).ORDER)];
    expect(second).toBe((first % 999_999) + 1);
    return first;
  });
  expect(new Set(firsts).size).toBeGreaterThan(2);
});

test("keeps two accounts on one terminal inside their own ranges", async () => {
  const shop = await open({ card: { orderRange: { first: 1, last: 2 } } });
  shop.accounts.set("other", shop.gateway({ terminal: shop.card.merchant, orderRange: { first: 3, last: 4 } }));
  const payments = [await shop.start(), await shop.start({ account: "other", reference: "order-2" })];
  const orders: number[] = [];
  for (const payment of [...payments, ...payments]) orders.push(Number((await formOf(payment)).ORDER));
  expect(orders.map((order) => order <= 2)).toEqual([true, false, true, false]);
  expect(orders.toSorted()).toEqual([1, 2, 3, 4]);
});

test.each(["removed", "on another terminal", "in production"])(
  "sends nothing while the account is %s, and carries on when it is back",
  async (how) => {
    const shop = await open();
    const paid = await shop.paid({ reference: "earlier" });
    const payment = await shop.start();
    const result = await shop.atBank(payment);
    if (how === "removed") shop.accounts.delete("card");
    else
      shop.accounts.set("card", how === "in production" ? { ...shop.card, environment: "production" } : shop.gateway());

    expect(await verdict(shop.payments.refund(paid.id, { key: "r" }))).toBe("account_changed");
    expect((await comeBack(result)).status).toBe(404);
    expect((await visit(payment.payUrl)).status).toBe(503);
    await shop.after(MINUTE);
    expect(await shop.reviews(payment)).toEqual(["account_changed"]);
    expect([...shop.sent("90"), ...shop.sent("24")]).toEqual([]);

    shop.accounts.set("card", shop.card);
    await shop.after(HOUR);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
  },
);

test("says only that the outcome is unknown when the account comes back too late", async () => {
  const shop = await open();
  const payment = await shop.start();
  await shop.atBank(payment);
  shop.accounts.delete("card");
  await shop.after(DAY);
  shop.accounts.set("card", shop.card);
  await shop.after(HOUR);
  expect(await shop.reviews(payment)).toEqual(["outcome_unknown"]);
});

test("stops looking for an account that stays away, and leaves its review open", async () => {
  const shop = await open();
  const payment = await shop.start();
  await shop.atBank(payment);
  shop.accounts.delete("card");
  await shop.after(60 * DAY);
  expect([(await shop.after(DAY)).asked, await shop.reviews(payment)]).toEqual([0, ["account_changed"]]);
});

test("rides out a resolver that fails for a while, and opens a review when it keeps failing", async () => {
  let card: Gateway | undefined;
  const shop = await open({ accounts: () => card ?? Promise.reject(new Error("cannot decrypt")) });
  card = shop.card;
  const payment = await shop.start();
  await shop.atBank(payment);
  card = undefined;
  await shop.after(MINUTE);
  expect(await shop.reviews(payment)).toEqual([]);
  await shop.after(HOUR);
  expect(await shop.reviews(payment)).toEqual(["account_changed"]);
  card = shop.card;
  await shop.after(HOUR);
  expect(states(await shop.read(payment))).toEqual(["sale succeeded"]);
});

test("lets a person record the bank's answer while the account fails to load", async () => {
  let card: Gateway | undefined;
  const shop = await open({ accounts: () => card ?? Promise.reject(new Error("cannot decrypt")) });
  card = shop.card;
  const payment = await shop.start();
  await shop.atBank(payment);
  card = undefined;
  await shop.after(2 * HOUR);
  const answer = { code: "account_changed", note: "Asked the bank.", outcome: "succeeded" } as const;
  expect(await shop.payments.resolve(payment.id, answer)).toMatchObject({ status: "paid", reviews: [] });
});
