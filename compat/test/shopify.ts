import { HOUR, MINUTE } from "@stotinka/core/internal";
import { type ShopifySandbox, startShopify } from "@stotinka/sandbox/shopify";
import { describe, expect, onTestFinished, test } from "vitest";
import { ledgerUrlOf } from "../../packages/shopify-app/src/database/open.ts";
import { startApp } from "../shopify-app.ts";
import { definitionsOf, restore } from "../storage/dump.ts";
import { fixturesOf } from "../storage/fixtures.ts";
import { IBAN, operatorOptionsOf } from "../storage/merchant.ts";
import { formOf, visit } from "../storage/shopper.ts";
import { EDITED, expectWhole, migrateLater, openFixture } from "./fixture.ts";

async function open(shopify: ShopifySandbox, env: Record<string, string>) {
  const app = await startApp(shopify, env);
  onTestFinished(app.close);
  return app;
}

export function describeShopifyStores(create: () => Promise<string>) {
  describe.each(fixturesOf("shopify"))("$name", ({ folder }) => {
    async function stored() {
      const database = await create();
      await restore(database, folder, "app");
      await restore(ledgerUrlOf(database), folder, "ledger");
      return database;
    }

    test("opens whole, and its sessions are resolved with the stored accounts and tokens", async () => {
      const { sandbox, shopify, shop, readings, held } = await openFixture(folder);
      const app = await open(shopify, { DATABASE_URL: await stored(), STOTINKA_GATEWAYS: operatorOptionsOf(sandbox) });
      const orders = () =>
        Object.fromEntries(
          Object.entries<string>(held.sessions).map(([name, id]) => {
            const family = shop
              .sessions()
              .filter((each) => (each.type === "payment" ? each.id : each.paymentId) === id);
            return [name, family.map(({ type, state }) => `${type} ${state}`).join(", ")];
          }),
        );

      await expectWhole(app.payments, readings);
      expect(orders()).toEqual({
        refundToApprove: "payment resolved, refund open",
        transferAwaited: "payment pending",
        refundedElsewhere: "payment resolved",
        paid: "payment resolved",
        refundUnanswered: "payment resolved, refund open",
        captureUnsent: "payment resolved, capture open",
        voidUnsent: "payment resolved, void open",
        returnLost: "payment open",
        unopened: "payment open",
        unreported: "payment open",
      });
      const [boricaBefore, costplusBefore] = [sandbox.borica.movements().length, sandbox.costplus.movements()];

      const chosen = await fetch(`${app.url}${String(held.checkoutPath)}?account=borica-test`, { redirect: "manual" });
      const form = await formOf(app.payments, { payUrl: chosen.headers.get("location") ?? "" });
      const { url, fields } = await sandbox.borica.pay(form);
      await visit(app.payments, url, fields);
      sandbox.infopay.credit({ iban: IBAN, amount: 4990, text: held.text });
      sandbox.infopay.approveOutgoing(sandbox.infopay.outgoingPayments()[0]?.scaUrl ?? "");
      await shop.refund(held.sessions.paid, { amount: 500 });
      await shop.refund(held.sessions.refundedElsewhere, { amount: 1000 });
      await shop.resend(held.sessions.paid);
      // Past the access token's hour, so the stored refresh token is needed too.
      for (const ms of [10 * MINUTE, 6 * HOUR, 6 * HOUR]) {
        sandbox.clock.advance(ms);
        await app.work();
      }

      expect(orders()).toEqual({
        refundToApprove: "payment resolved, refund resolved",
        transferAwaited: "payment resolved",
        refundedElsewhere: "payment resolved, refund resolved",
        paid: "payment resolved, refund resolved",
        refundUnanswered: "payment resolved, refund resolved",
        captureUnsent: "payment resolved, capture resolved",
        voidUnsent: "payment resolved, void resolved",
        returnLost: "payment resolved",
        unopened: "payment resolved",
        unreported: "payment resolved",
      });
      const since = sandbox.borica.movements().slice(boricaBefore);
      expect(since.map(({ kind, amount }) => `${kind} ${amount}`).sort()).toEqual([
        "capture 4990",
        "refund 500",
        "sale 4990",
        "void 4990",
      ]);
      // What was refunded in the portal is put on the order, and not sent again.
      expect([sandbox.costplus.movements(), sandbox.infopay.books().moneyOut.length]).toEqual([costplusBefore, 1]);

      const { cookie } = await shop.install();
      const prepared = await fetch(`${app.url}/settings/data-requests/9999`, { headers: { cookie } });
      expect(await prepared.json()).toContainEqual(expect.objectContaining({ payment: held.sessions.unopened }));
    });

    test("ends with the tables of a new store, and is refused once it needs a newer release", async () => {
      const shopify = await startShopify();
      onTestFinished(shopify.close);
      const [upgraded, fresh] = [await stored(), await create()];
      const start = async (DATABASE_URL: string) => (await open(shopify, { DATABASE_URL })).close();
      for (const database of [upgraded, fresh]) await start(database);
      expect(await definitionsOf(upgraded), EDITED).toBe(await definitionsOf(fresh));

      await migrateLater(upgraded, "stotinka_shopify_migrations", 900, 1, "0.1.0");
      await start(upgraded);
      await migrateLater(upgraded, "stotinka_shopify_migrations", 901, 901, "9.1.0");
      await expect(start(upgraded)).rejects.toThrow(
        /^ledger_too_new: .* Upgrade @stotinka\/shopify-app to 9\.1\.0 or newer/,
      );
      await migrateLater(ledgerUrlOf(fresh), "stotinka_migrations", 901, 901, "9.1.0");
      await expect(start(fresh)).rejects.toThrow(/^ledger_too_new: .* 9\.1\.0 or newer/);
    });
  });
}
