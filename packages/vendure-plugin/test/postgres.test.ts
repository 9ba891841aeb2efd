import { describe, expect, it, onTestFinished } from "vitest";
import { gatewaySuite } from "../../testing/test/gateway-suite.ts";
import { openForm } from "../../testing/test/shopper.ts";
import { transferSuite } from "../../testing/test/transfer-suite.ts";
import { describeDatabase } from "./scenarios/database.ts";
import { SOON, checkOut } from "./support/checkout.ts";
import { vendureDriver } from "./support/driver.ts";
import { addChannel } from "./support/seed.ts";

describe("Vendure on PostgreSQL", () => {
  const booted = describeDatabase("postgres");

  it("has the worker place an order whose shopper never came back, in the order's channel and language", async () => {
    const shop = booted();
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

  transferSuite(() => vendureDriver(booted()));
  gatewaySuite(() => vendureDriver(booted()));
});
