import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { platformSuite } from "../../testing/test/platform-suite.ts";
import { openForm } from "../../testing/test/shopper.ts";
import { transferSuite } from "../../testing/test/transfer-suite.ts";
import { SOON, checkOut } from "./support/checkout.ts";
import { describeRaces } from "./scenarios/races.ts";
import { describeTransfers } from "./scenarios/transfers.ts";
import { addChannel } from "./support/seed.ts";
import { vendureDriver } from "./support/driver.ts";
import { type Shop, startShop } from "./support/shop.ts";

describe("Vendure on PostgreSQL", () => {
  let shop: Shop;
  let second: { url: string };
  beforeAll(async () => {
    shop = await startShop("postgres");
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

  it("has the worker place an order whose shopper never came back, in the order's channel and language", async () => {
    const channel = await addChannel(shop.admin, shop.channelSettings);
    const cart = await checkOut(shop, { channel, language: "bg" });
    await shop.bank.pay(await openForm((await cart.start()).payUrl));
    shop.advance(60_000);
    const worker = await shop.addWorker();
    onTestFinished(async () => {
      await worker.stop();
    });

    await expect.poll(async () => (await cart.order()).state, SOON).toBe("PaymentSettled");
    await expect
      .poll(() => shop.events(cart.code), SOON)
      .toContainEqual({ type: "OrderPlacedEvent", reference: cart.code, channel, language: "bg" });
    const lastRun = async () =>
      (await shop.admin.call(`{ scheduledTasks { id lastExecutedAt } }`)).filter(
        ({ id }: { id: string }) => id === "stotinka-reconcile",
      );
    await expect.poll(lastRun, SOON).toEqual([{ id: "stotinka-reconcile", lastExecutedAt: expect.any(String) }]);
    expect(shop.server.output()).not.toContain("PAYMENTS WILL BE MISSED");
  });

  describeTransfers(() => shop);
  transferSuite(() => vendureDriver(shop, [shop.url]));
});
