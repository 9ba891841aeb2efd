import { expect, test } from "vitest";
import { defaultLogger } from "../src/base/logger.ts";
import { Ledger } from "../src/ledger/ledger.ts";
import { useLine } from "../src/ledger/statements.ts";
import { onEveryDatabase } from "./support/every-database.ts";
import { gate } from "./support/gate.ts";
import { READING, useInfopayShops } from "./support/infopay-shop.ts";
import { MINUTE, times } from "./support/shop.ts";

const openOn = useInfopayShops();

onEveryDatabase("a statement", (create) => {
  test("race: is read by one of two instances, books each credit once, and numbers invoices without a gap", async () => {
    const shop = await openOn({ database: await create(), invoice: { fallbackTaxId: "9999999999" } });
    const instances = [shop.payments, await shop.another()];
    const payments = await times(6, (index) => shop.instructed({ reference: `order-${index}` }));
    for (const { text } of payments) shop.credit(text);
    shop.clock.advance(READING);
    await Promise.all([...instances, ...instances].map(({ reconcile }) => reconcile()));
    expect(shop.calls("erp.transactions")).toBe(1);
    await shop.after(READING);
    const paid = { status: "paid", captured: 4990, reviews: [] };
    expect(await Promise.all(payments.map(shop.read))).toMatchObject(Array(6).fill(paid));
    expect(
      shop
        .invoices()
        .map(({ number }) => Number(number))
        .sort(),
    ).toEqual([41, 42, 43, 44, 45, 46]);
  });

  test("race: a reader whose lease ran out books nothing beside the one that took over", async () => {
    const held = gate();
    let readers = 0;
    const fetch: typeof globalThis.fetch = async (url, init) => {
      if (new Request(url).url.includes("/transactions?") && ++readers === 1) await held.pass();
      else if (readers === 2) held.open();
      return globalThis.fetch(url, init);
    };
    const shop = await openOn({ database: await create(), transfer: { fetch } });
    const [payment, second] = [await shop.instructed(), await shop.another()];
    shop.credit(payment.text);
    const slow = shop.after(READING);
    await held.reached;
    shop.clock.advance(3 * MINUTE);
    await Promise.all([slow, second.reconcile()]);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", captured: 4990, reviews: [] });
    expect(shop.logs.join()).toContain("another process has taken over");
  });

  test("race: the key alone gives a line to one of eight transactions", async () => {
    const database = { url: await create(), poolSize: 8 };
    const ledger = await Ledger.open(database, { migrate: true, logger: defaultLogger });
    try {
      for (const line of ["a", "A", "a "]) {
        const uses = await times(8, (at) =>
          ledger.transaction((each) => useLine(each, "s", line, { operationId: "op", at })),
        );
        expect(uses.filter(Boolean)).toHaveLength(1);
      }
    } finally {
      await ledger.close();
    }
  });
});
