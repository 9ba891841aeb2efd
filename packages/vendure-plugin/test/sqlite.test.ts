import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { describeAdmin } from "./scenarios/admin.ts";
import { describeRoutes } from "./scenarios/routes.ts";
import { type Shop, startShop } from "./support/shop.ts";
import { describeShopping } from "./scenarios/shopping.ts";

describe("Vendure on SQLite", () => {
  let shop: Shop;
  beforeAll(async () => {
    shop = await startShop("better-sqlite3", { scheduler: false });
    return shop.stop;
  });

  it("keeps the ledger in a file of its own", () => {
    expect(existsSync(join(shop.folder, "vendure.stotinka.db"))).toBe(true);
  });

  it("says at start-up that the scheduler is missing", () => {
    expect(shop.server.output()).toMatch(/error.*PAYMENTS WILL BE MISSED.*DefaultSchedulerPlugin/);
  });

  describeShopping(() => shop);
  describeAdmin(() => shop);
  describeRoutes(() => shop);
});
