import { expect, test } from "vitest";
import { HOUR, openShop } from "./app.ts";

const resolving = (gid: string) => `mutation { paymentSessionResolve(id: "${gid}") { userErrors { message } } }`;

test("a fault answers in Shopify's place, and makes no order", async () => {
  const { shopify, shop, send } = await openShop();
  const { gid } = await shop.checkout();
  for (const [fault, status, text] of [
    ["server_error", 500, "Internal"],
    ["too_many_requests", 429, "Too Many"],
    ["unauthorized", 401, "access token"],
    ["not_json", 200, "<!doctype"],
    ["throttled", 200, '"extensions":{"code":"THROTTLED"}'],
    ["throttled_without_code", 200, '{"errors":[{"message":"Throttled"}]}'],
    ["access_denied", 200, "ACCESS_DENIED"],
    ["shop_inactive", 200, "SHOP_INACTIVE"],
    ["user_error", 200, '"userErrors":[{"message"'],
  ] as const) {
    shopify.inject({ fault });
    const response = await send(resolving(gid));
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)]);
  }
  shopify.inject({ fault: "drop_request" });
  await expect(send(resolving(gid))).rejects.toThrow();
  expect(shop.orders()).toEqual([]);
});

test("a lost reply leaves the order made, and a fault waits for the request that it names", async () => {
  const { shopify, shop, resolve, configure, token } = await openShop();
  const payment = await shop.checkout();
  shopify.inject({ fault: "server_error", shop: "other.myshopify.com" });
  shopify.inject({ fault: "not_json", on: "token", status: 403 });
  shopify.inject({ fault: "drop_reply", on: "paymentSessionResolve" });
  shopify.inject({ fault: "no_next_action", on: "paymentSessionResolve" });
  expect((await configure(true)).userErrors).toEqual([]);
  await expect(resolve(payment)).rejects.toThrow();
  expect(shop.orders()).toHaveLength(1);
  expect(shopify.operations().at(-1)).toMatchObject({ shop: shop.domain, field: "paymentSessionResolve", status: 0 });
  expect((await resolve(payment)).paymentSession.nextAction).toBeNull();
  await expect(token({ code: "x" })).rejects.toThrow(SyntaxError);
});

test("an outage lasts by the clock, and a frozen shop until it is opened", async () => {
  const { shopify, shop, send, token } = await openShop();
  const query = resolving((await shop.checkout()).gid);
  shopify.outage(6 * HOUR);
  shopify.clock.advance(6 * HOUR - 1);
  expect([(await send(query)).status, (await token({ code: "x" })).status]).toEqual([503, 503]);
  shopify.clock.advance(1);
  shop.update({ standing: "frozen" });
  expect((await send(query)).status).toBe(402);
  expect(shop.orders()).toEqual([]);
  shop.update({ standing: "open" });
  await send(query);
  expect(shop.orders()).toHaveLength(1);
});

test("an operation that fails validation does nothing", async () => {
  const { shop, mutate, send } = await openShop();
  const { gid } = await shop.checkout();
  const reply = await mutate(`paymentSessionResolve(id: "${gid}")`, "userErrors { code }");
  expect(reply.errors[0].message).toContain('Cannot query field "code"');
  expect(await (await send("mutation {")).text()).toContain("Syntax Error");
  expect((await fetch(`${shop.url}/payments_apps/api/unstable/graphql.json`, { method: "POST" })).status).toBe(404);
  expect(shop.orders()).toEqual([]);
});
