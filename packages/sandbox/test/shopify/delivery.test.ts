import { expect, test } from "vitest";
import { openShop } from "./app.ts";

test("a payment request has Shopify's headers and fields", async () => {
  const { shop, received, web } = await openShop({ testMode: false, locale: "bg" });
  const payment = await shop.checkout({ amount: 5, digital: true, customer: { email: "" } });
  expect(payment.redirectUrl).toBe(`${web}/pay`);
  expect(received.at(-1)?.headers).toMatchObject({
    "shopify-shop-domain": "roses.myshopify.com",
    "shopify-api-version": "2026-07",
    "shopify-request-id": expect.any(String),
  });
  expect(JSON.parse(received.at(-1)?.body ?? "")).toEqual({
    id: payment.id,
    gid: `gid://shopify/PaymentSession/${payment.id}`,
    group: expect.stringMatching(/\+\/.*=$/),
    session_id: expect.any(String),
    amount: "0.05",
    currency: "EUR",
    test: false,
    kind: "sale",
    merchant_locale: "bg",
    proposed_at: "2026-12-01T10:15:00Z",
    payment_method: { type: "offsite", data: { cancel_url: payment.cancelUrl } },
    customer: {
      phone_number: "+359881234567",
      locale: "bg",
      billing_address: expect.objectContaining({ city: "София" }),
    },
  });
});

test("only the simulator's own chain gets through the app's mutual TLS", async () => {
  const { shopify, shop, addresses, addInstance } = await openShop();
  const status = async (certificate: "chain" | "leaf" | "foreign" | "none") =>
    (await shop.checkout({ certificate, tries: 1 })).deliveries[0]?.status;
  expect([await status("leaf"), await status("foreign"), await status("none")]).toEqual([200, 0, 0]);

  shopify.registerApp({ ...addresses, sessionUrls: await addInstance(shopify.certificates.root) });
  expect([await status("chain"), await status("leaf")]).toEqual([200, 0]);
  shopify.registerApp({ ...addresses, sessionUrls: await addInstance(shopify.certificates.foreign.ca) });
  expect([await status("foreign"), await status("chain")]).toEqual([200, 0]);
  shopify.registerApp({ ...addresses, serverCa: shopify.certificates.foreign.ca });
  expect(await status("chain")).toBe(0);
});

test("a failed or slow request is sent again with the same body", async () => {
  const { shop, script, received } = await openShop();
  script.push({ status: 500 }, { status: 302, location: "/payment" });
  const payment = await shop.checkout();
  expect(payment.deliveries.map(({ status }) => status)).toEqual([500, 302, 200]);
  expect(new Set(received.slice(-3).map(({ body }) => body)).size).toBe(1);
  expect(payment.problem).toBeUndefined();

  script.push("hang");
  expect((await shop.checkout({ tries: 1, timeoutMs: 50 })).problem).toContain("No reply within 50 ms");
});

test("copies go to the app's instances in turn", async () => {
  const { shopify, shop, addresses, addInstance } = await openShop();
  const [first, second] = [addresses.sessionUrls, await addInstance()];
  shopify.registerApp({ ...addresses, sessionUrls: [first, second] });
  const { id, deliveries } = await shop.checkout({ copies: 3 });
  expect(deliveries.map(({ url }) => url)).toEqual([first.payment, second.payment, first.payment]);
  expect((await shop.resend(id)).deliveries).toHaveLength(4);
  expect(shop.sessions()).toHaveLength(1);
});

test("a buyer is sent nowhere without a proper redirect_url", async () => {
  const { shop, script, web } = await openShop();
  const urls = [undefined, "/pay", "javascript:void 0", `${web}/`.padEnd(8192, "a")];
  script.push(...urls.map((url) => ({ status: 200, body: JSON.stringify({ redirect_url: url }) })));
  const payment = await shop.checkout({ tries: urls.length });
  expect(payment.redirectUrl).toBeUndefined();
  expect(payment.deliveries.filter(({ problem }) => problem?.includes("redirect_url"))).toHaveLength(4);
});

test("the app's addresses must be on loopback, and no other is followed", async () => {
  const { shopify, shop, addresses, addInstance, script, received, web } = await openShop();
  // Registering connects to nothing, and these names are reserved.
  for (const webhookUrl of ["https://app.invalid/", "http://127.0.0.1.invalid/", "http://localhost@app.invalid/"]) {
    expect(() => {
      shopify.registerApp({ ...addresses, webhookUrl });
    }).toThrow("not on loopback");
  }
  expect(() => {
    shopify.registerApp({ ...addresses, sessionUrls: { payment: web, refund: web } });
  }).toThrow("must be HTTPS");
  expect(() => shopify.localUrl("https://shop.invalid/admin")).toThrow("not a simulated shop");

  received.length = 0;
  script.push({ status: 302, location: (await addInstance()).payment });
  await expect(shop.install()).rejects.toThrow("not one of the app's addresses");
  expect(received).toHaveLength(1);
});
