import { hasMariaDb } from "@stotinka/testing";
import { beforeAll, describe } from "vitest";
import { platformSuite } from "../../testing/test/platform-suite.ts";
import { describeRaces } from "./scenarios/races.ts";
import { describeTransfers } from "./scenarios/transfers.ts";
import { vendureDriver } from "./support/driver.ts";
import { type Shop, startShop } from "./support/shop.ts";

describe.runIf(hasMariaDb())("Vendure on MariaDB", () => {
  let shop: Shop;
  let second: { url: string };
  beforeAll(async () => {
    shop = await startShop("mariadb");
    return shop.stop;
  });
  beforeAll(async () => {
    second = await shop.addServer();
  });

  platformSuite(() => vendureDriver(shop, [shop.url, second.url]), ["partialCapture"]);
  describeRaces(
    () => shop,
    () => second,
  );
  describeTransfers(() => shop);
});
