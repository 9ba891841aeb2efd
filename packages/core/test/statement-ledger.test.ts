import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type DatabaseServer, hasMariaDb, startMariaDb, startPostgres } from "../../testing/src/index.ts";
import { defaultLogger } from "../src/base/logger.ts";
import { Ledger } from "../src/ledger/ledger.ts";
import { useLine } from "../src/ledger/statements.ts";
import { sqliteFile } from "./support/databases.ts";
import { gate } from "./support/gate.ts";
import { READING, useInfopayShops } from "./support/infopay-shop.ts";
import { MINUTE, times } from "./support/shop.ts";

const openOn = useInfopayShops();

const sqlite = (): Promise<DatabaseServer> =>
  Promise.resolve({ createDatabase: () => Promise.resolve(sqliteFile()), stop: () => Promise.resolve() });

for (const { name, boot, present } of [
  { name: "SQLite", boot: sqlite, present: true },
  { name: "PostgreSQL", boot: startPostgres, present: true },
  { name: "MariaDB", boot: startMariaDb, present: hasMariaDb() },
]) {
  describe.runIf(present)(`a statement on ${name}`, () => {
    let server: DatabaseServer;
    beforeAll(async () => {
      server = await boot();
    });
    afterAll(() => server.stop());

    test("race: is read by one of two instances, books each credit once, and numbers invoices without a gap", async () => {
      const shop = await openOn({ database: await server.createDatabase(), invoice: { fallbackTaxId: "9999999999" } });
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
      const shop = await openOn({ database: await server.createDatabase(), transfer: { fetch } });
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
      const database = { url: await server.createDatabase(), poolSize: 8 };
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
}
