import { expect, test } from "vitest";
import { platformSuite } from "../../testing/test/platform-suite.ts";
import { payAtBank } from "../../testing/test/shopper.ts";
import { driverOf } from "./support/driver.ts";
import { formsIn, openShop, openShopWith, visit } from "./support/merchant.ts";
import { HOUR, MINUTE, newKey, useWorld } from "./support/world.ts";

const world = useWorld({ cluster: true });

platformSuite(() => driverOf(world()), ["events"]);

test("three simultaneous copies of a refund, over two instances, refund once and each get 201", async () => {
  const { shop, buy, bank, sent } = await openShop(world());
  const payment = await buy();
  const { id, deliveries } = await shop.refund(payment.id, { amount: 1000, copies: 3 });
  expect(deliveries.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([201, ""]));
  expect(new Set(deliveries.map(({ url }) => url)).size).toBe(2);
  await world().advance();
  await shop.resend(id, { copies: 3 });
  await world().advance(5 * MINUTE);
  expect(await bank(payment)).toEqual(["sale 4990", "refund 1000"]);
  expect(shop.orders()).toMatchObject([{ refunded: 1000 }]);
  expect(sent("refundSessionResolve")).toHaveLength(1);
});

test("of two refunds at once, only one is taken for the one made in the portal", async () => {
  const { shop, ledger, attention, office } = await openShopWith(world(), "bankart");
  const { bankart } = world().sandbox;
  const session = await shop.checkout();
  await visit((await bankart.pay((await visit((await visit(session.redirectUrl)).location)).location ?? "")).returnUrl);
  const { id, operations } = await ledger(session);
  await bankart.portal.refund(operations[0]?.id ?? "", { amount: 1000 });
  await Promise.all([shop.refund(session.id, { amount: 1000 }), shop.refund(session.id, { amount: 1000 })]);
  await world().advance();
  await world().advance(5 * MINUTE);
  expect([shop.orders(), await ledger(session)]).toMatchObject([[{ refunded: 2000 }], { refunded: 2000 }]);
  expect(await attention()).toBe("");
  expect((await office(`/payments/${id}`)).text).toContain("The order in Shopify now shows it.");
});

test("simultaneous copies of a payment session all get the same address", async () => {
  const { shop } = await openShop(world());
  const { deliveries } = await shop.checkout({ copies: 4 });
  expect(deliveries.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect(new Set(deliveries.map(({ body }) => body)).size).toBe(1);
});

test("an expired token is refreshed once, however many reports need it", async () => {
  const { shop, statuses } = await openShop(world());
  for (let count = 0; count < 6; count++) await payAtBank(world().sandbox, (await shop.checkout()).redirectUrl ?? "");
  const before = world().shopify.tokenRequests().length;
  await world().advance(2 * HOUR);
  expect(statuses()).toEqual(Array(6).fill("paid"));
  expect(world().shopify.tokenRequests().slice(before)).toMatchObject([{ fields: { grant_type: "refresh_token" } }]);
});

test("what needs a person, and a customer's data, are found after a change of key", async () => {
  const { shop, buy, inject, attention, submit } = await openShop(world());
  const payment = await buy();
  await shop.checkout();
  inject({ fault: "user_error", on: "refundSessionResolve" });
  await shop.refund(payment.id);
  await world().restart({ STOTINKA_ENCRYPTION_KEYS: `${newKey()},${world().env.STOTINKA_ENCRYPTION_KEYS ?? ""}` });
  await world().advance();
  await shop.sendWebhook("customers/data_request", { customer: { email: "maria@example.com" } });
  expect(await attention()).toMatch(/data-report="done".*Download what we hold/s);
  const [form] = formsIn(await attention(), 'name="case"');
  expect((await submit("/office/reviews", { ...form, note: "Done." })).text).toContain('id="review-count">1<');
  await shop.uninstall();
  expect(await shop.sendWebhook("shop/redact")).toMatchObject({ status: 200 });
});
