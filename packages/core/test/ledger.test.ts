import { createPayments, type PaymentsOptions } from "@stotinka/core";
import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { comeBack, formOf, useBoricaShops } from "./support/borica-shop.ts";
import { dump, query } from "./support/databases.ts";
import { onEveryDatabase } from "./support/every-database.ts";
import { gate } from "./support/gate.ts";
import { DAY, HOUR, MINUTE, states, times, verdict, visit } from "./support/shop.ts";

const openOn = useBoricaShops();

onEveryDatabase("the ledger", (create) => {
  async function open(options: Parameters<typeof openOn>[0] = {}) {
    const shop = await openOn({ database: await create(), ...options });
    const second = await shop.another();
    return { ...shop, second, either: (index: number) => (index % 2 === 0 ? shop.payments : second) };
  }

  async function startOn(database: string, options: Partial<PaymentsOptions> = {}) {
    const payments = await createPayments({ database, publicUrl: "https://shop.example", accounts: {}, ...options });
    await payments.find({ reference: "order-1" }).finally(payments.close);
  }

  test("holds, captures a part and refunds it, in step with the bank's books", async () => {
    const shop = await open();
    const extras = { description: "Поръчка 🎁", metadata: { cart: "c\u0000'1", gift: true }, amount: 99_999_999_99 };
    const { id, status } = await shop.paid({ capture: "manual", ...extras });
    expect(status).toBe("authorized");
    expect(await shop.second.capture(id, { key: "c", amount: 3000 })).toMatchObject({ status: "paid" });
    const totals = { status: "refunded", authorized: extras.amount, captured: 3000, refunded: 3000, reviews: [] };
    expect(await shop.payments.refund(id, { key: "r" })).toMatchObject({ ...totals, ...extras });
    expect(shop.books()).toEqual([`authorize ${extras.amount}`, "capture 3000", "refund 3000"]);
    expect((await shop.second.messages(id)).filter(({ verified }) => verified)).toHaveLength(6);
  });

  test("race: gives one payment to starts from two instances", async () => {
    const shop = await open();
    const started = await times(12, (index) => shop.either(index).start(shop.order));
    expect(new Set(started.map(({ id }) => id)).size).toBe(1);
    await times(8, (index) => shop.either(index).start({ ...shop.order, amount: 100 + index }));
    const all = await shop.second.find({ reference: "order-1" });
    expect(all.map(({ status }) => status)).toEqual([...Array<string>(8).fill("cancelled"), "open"]);
  });

  test("tells references and scopes apart by case and by a trailing space", async () => {
    const shop = await open();
    const inputs = [{ reference: "a" }, { reference: "A" }, { reference: "a " }, { reference: "a", scope: "s" }];
    const started = await Promise.all(inputs.map(shop.start));
    expect(new Set(started.map(({ id }) => id)).size).toBe(4);
    expect(await verdict(shop.payments.get((await shop.start()).id.toUpperCase()))).toBe("not_found");
  });

  test("race: twenty copies of a return over two instances, while the job runs, pay once", async () => {
    const shop = await open({ strayMoney: "reverse" });
    const payment = await shop.start();
    const result = await shop.atBank(payment);
    shop.clock.advance(MINUTE);
    const [pages] = await Promise.all([
      times(20, async (index) => {
        const { location } = await comeBack(result, shop.either(index).origin);
        return { location, told: shop.changes.length };
      }),
      times(4, (index) => shop.either(index).reconcile()),
    ]);
    await shop.after(MINUTE);
    expect(pages).toEqual(Array(20).fill({ location: shop.returnUrl, told: 1 }));
    expect(shop.changes).toMatchObject([{ status: "paid", captured: 4990, reviews: [] }]);
    expect(shop.events.filter(({ type }) => type === "sale.succeeded")).toHaveLength(1);
    expect(shop.books()).toEqual(["sale 4990"]);
  });

  test("race: of two payments made at once, exactly one is the surplus", async () => {
    const shop = await open({ strayMoney: "reverse" });
    const payment = await shop.start();
    const results = await times(2, () => formOf(payment)).then((forms) =>
      Promise.all(forms.map((form) => shop.bank.pay(form))),
    );
    await Promise.all(results.map((result, index) => comeBack(result, shop.either(index).origin)));
    await times(2, (index) => shop.either(index).reconcile());
    expect(await shop.reviews(payment)).toEqual(["paid_twice"]);
    expect(shop.books()).toEqual(["sale 4990", "sale 4990", "refund 4990"]);
  });

  test("race: refunds once for one key", async () => {
    const shop = await open();
    const { id } = await shop.paid();
    await times(10, (index) => shop.either(index).refund(id, { key: "r", amount: 1000 }));
    expect(shop.sent("24")).toHaveLength(1);
    expect(await shop.second.get(id)).toMatchObject({ refunded: 1000 });
  });

  test("race: lets one of many captures and voids through", async () => {
    const shop = await open();
    const { id } = await shop.paid({ capture: "manual" });
    const verdicts = await times(10, (index) =>
      verdict(shop.either(index)[index % 3 === 0 ? "void" : "capture"](id, { key: `k${index}` })),
    );
    expect(verdicts.filter((each) => each === "ok")).toHaveLength(1);
    expect(verdicts).not.toContain("ledger_unavailable");
    expect([...shop.sent("21"), ...shop.sent("22")]).toHaveLength(1);
  });

  test("race: gives a key to one payment of a scope", async () => {
    const shop = await open();
    const paid = await times(4, (index) => shop.paid({ reference: `o${index}`, scope: index === 3 ? "other" : "" }));
    const verdicts = await Promise.all(paid.map(({ id }, at) => verdict(shop.either(at).refund(id, { key: "r" }))));
    expect(verdicts.toSorted()).toEqual(["key_conflict", "key_conflict", "ok", "ok"]);
    expect(shop.sent("24")).toHaveLength(2);
  });

  test("race: two accounts on one terminal never share an ORDER", async () => {
    const card = { orderRange: { first: 100, last: 115 } };
    const shop = await open({ card });
    shop.accounts.set("other", shop.gateway({ ...card, terminal: shop.card.merchant }));
    const started = await times(16, (at) => shop.start({ reference: `o${at}`, account: at < 8 ? "card" : "other" }));
    const forms = await Promise.all(
      started.map(({ payUrl }, at) => formOf({ payUrl: shop.either(at).origin + new URL(payUrl).pathname })),
    );
    expect(forms.map(({ ORDER }) => ORDER).sort()).toEqual(forms.map((_, at) => `000${100 + at}`));
  });

  test("race: stops at twenty attempts", async () => {
    const shop = await open();
    const payment = await shop.start();
    const pages = await times(24, (index) => visit(shop.either(index).origin + new URL(payment.payUrl).pathname));
    expect(pages.filter(({ title }) => title === "Too many tries")).toHaveLength(4);
    expect((await shop.read(payment)).operations).toHaveLength(20);
  });

  test("wraps ORDER, and reuses a number only when nothing can refer to it", async () => {
    const shop = await open({ card: { orderRange: { first: 7, last: 9 } } });
    const kept = await shop.paid({ reference: "paid" });
    await shop.pay(await shop.start({ reference: "a" }), { card: boricaCards.declined });
    await shop.pay(await shop.start({ reference: "b" }), { card: boricaCards.declined });
    expect((await visit((await shop.start({ reference: "c" })).payUrl)).status).toBe(503);
    expect(shop.logs.join()).toContain("every number from 7 to 9 is in use");

    await shop.after(26 * HOUR);
    await times(2, (index) => shop.paid({ reference: `next-${index}` }));
    expect(
      shop
        .movements()
        .map(({ order }) => order)
        .sort(),
    ).toEqual(["000007", "000008", "000009"]);
    await shop.after(31 * DAY);
    expect((await formOf(await shop.start())).ORDER).toBe(kept.operations[0]?.gatewayReference);
  });

  test("race: overlapping jobs ask once about each lost return, and tell the shop once", async () => {
    const shop = await open({ concurrency: 2 });
    await times(8, async (index) => shop.atBank(await shop.start({ reference: `o${index}` })));
    shop.clock.advance(MINUTE);
    await times(4, (index) => shop.either(index).reconcile());
    await shop.after(0);
    expect(shop.sent("90")).toHaveLength(8);
    expect(shop.changes.map(({ status }) => status)).toEqual(Array(8).fill("paid"));
  });

  test("race: keeps others out of onChange, until its lease runs out and its word no longer counts", async () => {
    const slow = gate();
    let calls = 0;
    const shop = await open({
      strayMoney: "reverse",
      onChange: async () => (++calls === 1 ? slow.pass().then(() => ({ review: "Out of stock." })) : undefined),
    });
    const payment = await shop.start();
    const returning = shop.pay(payment);
    await slow.reached;
    shop.clock.advance(MINUTE);
    await shop.second.reconcile();
    const callsInsideLease = calls;
    shop.clock.advance(2 * MINUTE);
    await shop.second.reconcile();
    slow.open();
    await returning;
    expect([callsInsideLease, calls]).toEqual([1, 2]);
    expect(await shop.reviews(payment)).toEqual([]);
    expect(shop.books()).toEqual(["sale 4990"]);
  });

  test("opens a review when onChange never returns, however often it is taken over", async () => {
    const calls = Array.from({ length: 3 }, gate);
    let count = 0;
    const shop = await open({ onChange: () => calls[count++]?.pass() });
    const payment = await shop.start();
    await shop.atBank(payment);
    const passes: Promise<unknown>[] = [];
    const reviews: string[][] = [];
    for (const call of calls) {
      passes.push(shop.after(15 * MINUTE));
      await call.reached;
      reviews.push(await shop.reviews(payment));
    }
    for (const call of calls) call.open();
    await Promise.all(passes);
    expect(reviews).toEqual([[], [], ["order_not_updated"]]);
    expect(await shop.reviews(payment)).toEqual([]);
  });

  test("has committed each operation, and holds no lock or connection, when it calls out", async () => {
    const seen: string[][] = [];
    const look = async () => {
      // Each needs its instance's only connection, and the reference's lock.
      await shop.payments.cancel(id);
      seen.push(states(await shop.second.cancel(id)));
    };
    const card = { fetch: (url: string, init: RequestInit) => look().then(() => fetch(url, init)) };
    const shop = await open({ poolSize: 1, card, onChange: look });
    const payment = await shop.start();
    const id: string = payment.id;
    await shop.pay(payment);
    shop.bank.inject({ fault: "drop_reply", call: "refund" });
    await shop.payments.refund(id, { key: "r" });
    await shop.after(MINUTE);
    expect(seen.slice(0, 2)).toEqual([["sale succeeded"], ["sale succeeded", "refund pending"]]);
    expect(seen.at(-1)).toEqual(["sale succeeded", "refund succeeded"]);
  });

  test("erases the customer once a payment is paid, cancelled or expired", async () => {
    const shop = await open();
    await shop.paid({ reference: "paid" });
    await shop.payments.cancel((await shop.start({ reference: "cancelled" })).id);
    const personal = /Мария|MARIA|maria@|881234567|Шипка/;
    expect(await dump(shop.database)).not.toMatch(personal);
    await formOf(await shop.start({ reference: "expired" }));
    expect(await dump(shop.database)).toMatch(personal);
    await shop.after(DAY);
    expect(await dump(shop.database)).not.toMatch(personal);
  });

  test("race: migrates once when several start on an empty database", async () => {
    const database = await create();
    expect(await verdict(startOn(database, { migrate: false }))).toBe("ledger_outdated");
    await times(4, () => startOn(database));
    await startOn(database, { migrate: false });
    expect(await query(database, "select version from stotinka_migrations where version = 1")).toHaveLength(1);
  });

  test("works on a newer ledger that allows it, and names the release for one that does not", async () => {
    const shop = await open();
    // So that the statements have been prepared before the table changes.
    await shop.paid({ reference: "earlier" });
    await query(shop.database, "alter table stotinka_payments add column later varchar(8) default 'x'");
    await query(shop.database, "insert into stotinka_migrations values (900, 1, '0.1.0')");
    await startOn(shop.database);
    expect(await shop.paid()).toMatchObject({ status: "paid" });
    await query(shop.database, "insert into stotinka_migrations values (901, 901, '9.1.0')");
    await expect(startOn(shop.database)).rejects.toThrow(/^ledger_too_new: .* 9\.1\.0 or newer/);
  });
});
