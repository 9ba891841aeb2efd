import { beforeAll, describe } from "vitest";
import { platformSuite } from "../../../testing/test/platform-suite.ts";
import { vendureDriver } from "../support/driver.ts";
import { type Shop, startShop } from "../support/shop.ts";
import { describeRaces } from "./races.ts";
import { describeTransfers } from "./transfers.ts";

/** Boots two servers on a database with real transactions, and runs what each such database must pass. */
export function describeDatabase(type: "postgres" | "mariadb"): () => Shop {
  let shop: Shop;
  beforeAll(async () => {
    shop = await startShop(type);
    return shop.stop;
  });

  describe("with two servers", () => {
    let origins: string[];
    beforeAll(async () => {
      origins = [shop.url, (await shop.secondServer()).url];
    });
    platformSuite(() => vendureDriver(shop, origins), ["partialCapture"]);
  });
  describeRaces(() => shop);
  describeTransfers(() => shop);
  return () => shop;
}
