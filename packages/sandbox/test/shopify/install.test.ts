import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { DAY, HOUR, openShop, setUp } from "./app.ts";

async function withExpiringTokens() {
  const app = await setUp();
  const code = new URL(app.shop.approve(app.authorizeUrl())).searchParams.get("code");
  return {
    ...app,
    code,
    first: await app.token({ code, expiring: "1" }),
    refresh: (pair: { refresh_token: string }) =>
      app.token({ grant_type: "refresh_token", refresh_token: pair.refresh_token }),
    statusWith: async (pair: { access_token: string }) =>
      (await app.send("{ publicApiVersions { handle } }", app.shop, pair.access_token)).status,
  };
}

test("the launch and the callback are signed, and the install ends on the app's page", async () => {
  const { shopify, shop, received, web } = await setUp();
  expect(await shop.install()).toMatchObject({ url: `${web}/settings`, cookie: "login=yes" });
  const names = [
    ["host", "shop", "timestamp"],
    ["code", "host", "shop", "state", "timestamp"],
  ];
  names.forEach((signed, step) => {
    const query = Object.fromEntries(received[step]?.url.searchParams ?? []);
    const message = signed.map((name) => `${name}=${query[name] ?? ""}`).join("&");
    expect(query.hmac).toBe(createHmac("sha256", shopify.clientSecret).update(message).digest("hex"));
  });
  expect(shop.launchUrl({ timestamp: undefined })).not.toContain("timestamp");
});

test("OAuth refuses another client, redirect, scope or secret, and a used code", async () => {
  const { shopify, shop, web, authorizeUrl, token, code } = await withExpiringTokens();
  expect(() => shop.approve(authorizeUrl(shop.domain, { client_id: "x" }))).toThrow("client_id");
  expect(() => shop.approve(authorizeUrl(shop.domain, { redirect_uri: `${web}/x` }))).toThrow("redirect_uri");
  expect(() => shop.approve(authorizeUrl(shop.domain, { scope: "read_orders" }))).toThrow("read_orders");
  expect(await token({ code })).toMatchObject({ status: 400, error: "invalid_request" });
  expect(await token({ code, client_secret: "x" })).toMatchObject({ status: 400, error: "invalid_client" });
  expect(JSON.stringify(shopify.tokenRequests())).not.toContain(shopify.clientSecret);
});

test("a token lasts an hour, and a refresh token until its successor is used", async () => {
  const { shopify, first, refresh, statusWith } = await withExpiringTokens();
  expect(first).toMatchObject({ expires_in: 3600, refresh_token_expires_in: 7776000 });
  shopify.clock.advance(HOUR - 1);
  expect(await statusWith(first)).toBe(200);
  shopify.clock.advance(1);
  expect(await statusWith(first)).toBe(401);

  const lost = await refresh(first);
  const second = await refresh(first);
  expect((await refresh(lost)).status).toBe(401);
  expect(await statusWith(await refresh(second))).toBe(200);
  expect(await refresh(first)).toEqual({
    status: 401,
    error: "invalid_request",
    error_description: "This request requires an active refresh_token",
  });
});

test("a replaced refresh token lasts 30 days, and an unused one 90", async () => {
  const { shopify, first, refresh } = await withExpiringTokens();
  await refresh(first);
  shopify.clock.advance(29 * DAY);
  const second = await refresh(first);
  expect(second.status).toBe(200);
  shopify.clock.advance(DAY);
  expect((await refresh(first)).status).toBe(401);
  shopify.clock.advance(89 * DAY);
  expect((await refresh(second)).status).toBe(401);
});

test("an uninstall ends even a lasting token, and a reinstall must be configured again", async () => {
  const { shopify, shop, configure, send, received, tokens } = await openShop();
  const lasting = tokens.get(shop.domain);
  shopify.clock.advance(400 * DAY);
  expect((await configure(false)).userErrors).toEqual([{ field: ["ready"] }]);

  await shop.uninstall();
  expect(received.at(-1)?.headers["x-shopify-topic"]).toBe("app/uninstalled");
  await shop.install();
  expect((await send("{ __typename }", shop, lasting)).status).toBe(401);
  expect(shop.activate).toThrow("paymentsAppConfigure");
  await expect(shop.checkout()).rejects.toThrow("activate");
});

test("each webhook is signed over its body, whose ids are too large for a float", async () => {
  const { shopify, shop, received } = await setUp();
  const shapes = {
    "app/uninstalled": "id,name,domain,myshopify_domain",
    "customers/data_request": "shop_id,shop_domain,customer,orders_requested,data_request",
    "customers/redact": "shop_id,shop_domain,customer,orders_to_redact",
    "shop/redact": "shop_id,shop_domain",
  };
  for (const topic of Object.keys(shapes) as (keyof typeof shapes)[]) {
    const { id } = await shop.sendWebhook(topic, { customer: { email: "мария@example.com" } });
    const { body = "", headers } = received.at(-1) ?? {};
    expect(Object.keys(JSON.parse(body)).join()).toBe(shapes[topic]);
    expect(body).toContain('id":9007199254740993,');
    expect(headers).toMatchObject({
      "x-shopify-hmac-sha256": createHmac("sha256", shopify.clientSecret).update(body).digest("base64"),
      "x-shopify-topic": topic,
      "x-shopify-shop-domain": shop.domain,
      "x-shopify-api-version": "2026-07",
      "x-shopify-webhook-id": id,
    });
  }
});
