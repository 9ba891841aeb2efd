import { inspect } from "node:util";
import { inflateSync } from "node:zlib";
import { ComfinoClient, type ComfinoClientOptions } from "@stotinka/core/comfino";
import { startSandbox } from "@stotinka/sandbox";
import { expect, onTestFinished, test } from "vitest";
import { sentJson } from "../infopay/scripted-server.ts";
import { created, errorOf, order, scripted, signed } from "./fixtures.ts";

const offline = { environment: "test", apiKey: "test-api-key", baseUrl: "http://127.0.0.1:1" } as const;
const report = { host: "shop.example", platform: "Node", code: "E", message: "It broke" };

test("makes every call in a way that the simulator takes", async () => {
  const { comfino: lender, close } = await startSandbox();
  onTestFinished(close);
  const client = new ComfinoClient({ ...lender.addMerchant(), reports: true });
  const amount = 150_000;

  expect(await client.isActive({ configurationUrl: "https://shop.example/c" })).toBe(true);
  expect(await client.offers({ amount, term: 12, productTypes: ["CONVENIENT_INSTALLMENTS", "LEASING"] })).toMatchObject(
    [{ loanTerm: 12, known: true }],
  );
  expect(await client.offers({ amount: 100 })).toEqual([]);
  const discounted = { ...order.cart, totalAmount: 140_000 };
  expect(await client.productDetails({ amount: 140_000, type: "PAY_LATER" }, discounted)).toMatchObject([
    { toPay: 140_000 },
  ]);
  expect(await client.lowestInstalment(amount)).toMatchObject({ loanTerm: 24 });
  expect(await client.productTypes("widget")).toHaveLength(3);
  expect(await client.creditors()).toMatchObject({ PAY_LATER: ["simulated"] });
  expect(await client.widgetTypes()).toHaveLength(2);
  expect(client.paywallToken(await client.widgetKey())).toHaveLength(104);

  const odd = { ...order, orderId: "A/1 ż?", cart: { ...order.cart, category: "Łóżka/\ud800" } };
  expect(await client.validateOrder(odd)).toMatchObject({ valid: true, httpStatus: 200 });
  expect(lender.applications()).toEqual([]);
  const { applicationUrl } = await client.createOrder(odd);
  await lender.pay(applicationUrl);
  await client.changeAmount(odd.orderId, 120_000);
  expect(await client.getOrder(odd.orderId)).toMatchObject({ phase: "granted", loanParameters: { amount: 120_000 } });
  expect(await client.cancelOrder(odd.orderId)).toBeNull();
  expect(lender.applications()).toMatchObject([{ status: "CANCELLED_BY_SHOP" }]);

  const reports = [client.reportError(report), client.reportRemoval(), client.reportAbandonedCart("send-mail")];
  expect(await Promise.all(reports)).toEqual([true, true, true]);
  expect(lender.requests().filter(({ problem }) => problem !== undefined)).toEqual([]);
});

test("sends the language, currency, user agent and custom headers, with a pasted key and address", async () => {
  const { baseUrl, calls } = await scripted(() => ({ json: true }));
  const options = {
    language: "EN",
    currency: "eur",
    userAgent: "Example shop 1.2.3",
    headers: { "X-Shop-Platform": "Own" },
  };
  await new ComfinoClient({
    environment: "test",
    baseUrl: ` ${baseUrl}/v1/`,
    apiKey: "\ufeffkey\r\n",
    ...options,
  }).isActive();
  expect(calls[0]).toMatchObject({
    url: "/v1/user/is-active",
    headers: {
      ...{ "api-key": "key", "api-language": "en", "api-currency": "EUR", "user-agent": "Example shop 1.2.3" },
      ...{ "x-shop-platform": "Own", "comfino-track-id": expect.stringMatching(/^[\da-f]{32}$/) },
    },
  });
});

test.each([
  ["test", "https://api-ecommerce.craty.pl/v1/widget-key", "https://widget.craty.pl/v2/widget-frontend.min.js"],
  [
    "production",
    "https://api-ecommerce.comfino.pl/v1/widget-key",
    "https://widget.comfino.pl/v2/widget-frontend.min.js",
  ],
] as const)("has the addresses of the %s environment", async (environment, api, script) => {
  const client = new ComfinoClient({ environment, apiKey: "k", fetch: (url) => Promise.resolve(Response.json(url)) });
  expect([await client.widgetKey(), client.widgetScriptUrl]).toEqual([api, script]);
});

test.each<[Partial<ComfinoClientOptions>, string]>([
  [{ apiKey: "" }, "apiKey: is not set"],
  [{ apiKey: "two words" }, "copy the key again"],
  [{ baseUrl: "http://shop.example" }, "baseUrl: must be a full https://"],
  [{ baseUrl: "https://api-ecommerce.comfino.pl/" }, "is Comfino's production address"],
  [{ userAgent: "short" }, "at least 16 characters"],
  [{ headers: { "X A": "1" } }, "a name that HTTP does not allow"],
  [{ headers: { "X-A": "1\r\nX-B: 2" } }, "one line of ASCII"],
  [{ headers: { "Api-Key": "other" } }, "cannot set Api-Key"],
])("refuses the options %j", (options, message) => {
  expect(() => new ComfinoClient({ ...offline, ...options })).toThrow(message);
});

test.each([
  ["+48 500-600-700", "500600700"],
  ["0048 (500) 600 700", "500600700"],
  ["48500600700", "500600700"],
  ["485006007", "485006007"],
  ["+359 88 123 4567", "+359881234567"],
])("sends the phone %s as %s", async (phoneNumber, expected) => {
  const { client, calls } = await scripted(() => created());
  await client.createOrder({ ...order, customer: { ...order.customer, phoneNumber, taxId: null, address: {} } });
  expect(sentJson(calls[0]).customer).toEqual({ ...order.customer, phoneNumber: expected });
});

test("names a bad field before anything is sent", async () => {
  const { client, calls } = await scripted(() => created());
  await expect(client.createOrder({ ...order, loanParameters: { amount: 1 } })).rejects.toThrow(
    "invalid_input: order.loanParameters.amount: must equal cart.totalAmount",
  );
  await expect(client.createOrder({ ...order, loanParameters: { allowedProductTypes: [] } })).rejects.toThrow(
    "block every",
  );
  await expect(client.cancelOrder("..")).rejects.toThrow("invalid_input: orderId");
  const fractional = { ...order.cart, products: [{ name: "Rope", quantity: 1.5, price: 10.5 }] };
  expect(await client.validateOrder({ ...order, cart: fractional })).toMatchObject({
    ...{ valid: false, tries: 0 },
    fieldErrors: { "cart.products.0.quantity": ["must be a whole number"] },
  });
  expect(calls).toEqual([]);
});

test.each([
  [400, { email: "is wrong" }, "validation", "gateway_refused"],
  [422, { errors: ["no"] }, "validation", "gateway_refused"],
  [200, { message: "no" }, "validation", "gateway_refused"],
  [401, {}, "unauthorized", "login_refused"],
  [403, {}, "forbidden", "gateway_refused"],
  [404, {}, "not_found", "not_found"],
  [405, {}, "method_not_allowed", "gateway_refused"],
  [409, {}, "conflict", "gateway_refused"],
  [429, {}, "rate_limited", "gateway_refused"],
  [500, {}, "unavailable", "gateway_unreachable"],
  [302, {}, "invalid_reply", "invalid_reply"],
  [201, created("another").json, "invalid_reply", "invalid_reply"],
  [201, { ...created().json, applicationUrl: "javascript:1" }, "invalid_reply", "invalid_reply"],
])("HTTP %i with %j is of the kind %s", async (status, json, kind, code) => {
  const { client } = await scripted(() => ({ status, json }), { tries: 1 });
  expect(await errorOf(client.createOrder(order))).toMatchObject({ code, failure: { kind, httpStatus: status } });
});

test("a proxy's page confirms no cancellation", async () => {
  const { client } = await scripted(() => ({ text: "<html>Maintenance</html>" }));
  expect((await errorOf(client.cancelOrder("1"))).code).toBe("invalid_reply");
});

test("keeps Comfino's field messages, and keeps the shopper and the key out of errors and logs", async () => {
  const logs: unknown[] = [];
  const log = (...entry: unknown[]) => void logs.push(entry);
  const errors = { "customer.lastName": "Kowalski (jan@example.com, 500600700) is unknown to test-api-key" };
  const logger = { debug: log, info: log, warn: log, error: log };
  const { client } = await scripted(() => ({ status: 400, json: { errors, customer: order.customer } }), { logger });
  const error = await errorOf(client.createOrder(order));
  expect(error.message).toContain("HTTP 400, naming customer.lastName");
  expect(error.failure.fieldErrors["customer.lastName"]?.[0]).toContain("is unknown to");
  expect(logs).toHaveLength(2);
  expect(inspect([error, logs, client], { depth: 9 })).not.toMatch(/Kowalski|jan@|500600700|198\.51|test-api-key/);
});

test("validation gives a verdict instead of a throw, whatever happens", async () => {
  const replies = [{ json: { message: "Valid." } }, { status: 400, json: { errors: { cart: "no" } } }, "hang"] as const;
  const { client } = await scripted((_, index) => replies[index] ?? "drop", { tries: 1, timeoutMs: 1000 });
  expect(await client.validateOrder(order)).toMatchObject({ valid: true });
  expect(await client.validateOrder(order)).toMatchObject({
    valid: false,
    httpStatus: 400,
    fieldErrors: { cart: ["no"] },
  });
  expect(await client.validateOrder(order)).toMatchObject({ valid: false, kind: "timeout" });
  expect(await client.validateOrder(order)).toMatchObject({ valid: false, kind: "network" });
});

test("finds widget types at their other path", async () => {
  const { client } = await scripted(({ url }) =>
    url === "/v1/widget/widget-types" ? { json: { neo: "Neo" } } : { status: 404 },
  );
  expect(await client.widgetTypes()).toMatchObject([{ code: "neo", known: false }]);
});

test("checks notifications with either key and either header, and lets unknown statuses through", () => {
  const client = new ComfinoClient({ ...offline, previousApiKey: "old" });
  const json = { status: "SOMETHING_NEW", externalId: 7 };
  expect(client.verifyNotification(signed(json, "old", "x-cr-signature"))).toMatchObject({
    ...{ status: "SOMETHING_NEW", phase: "unknown", orderId: "7", changedAt: null },
  });
  const { body, headers } = signed(json);
  expect([client.verifySignature(body, headers["CR-Signature"]), client.verifySignature(body, null)]).toEqual([
    true,
    false,
  ]);
  expect(() => client.verifyNotification(signed(json, "other"))).toThrow("invalid_signature");
  expect(() => client.verifyNotification(signed(json, ""))).toThrow("invalid_signature");
  expect(() => client.verifyNotification({ body, headers: new Headers() })).toThrow("invalid_signature");
  expect(() => client.verifyNotification(signed([]))).toThrow("invalid_input");
  expect(() => client.verifyNotification({ body: JSON.parse(body), headers })).toThrow("raw bytes");
  expect(() => client.verifyNotification(signed("x".repeat(2 ** 20)))).toThrow("at most 1 MiB");
});

test("reports nothing unless asked to, and then tries once and never throws", async () => {
  const all = (client: ComfinoClient) =>
    Promise.all([client.reportError(report), client.reportRemoval(), client.reportAbandonedCart("send-mail")]);
  const [quiet, willing] = [await scripted(() => ({ json: {} })), await scripted(() => "drop", { reports: true })];
  expect([await all(quiet.client), quiet.calls.length]).toEqual([[false, false, false], 0]);
  expect([await all(willing.client), willing.calls.length]).toEqual([[false, false, false], 3]);
});

test("cleans an error report of secrets, shoppers and folders, and cuts it to size", async () => {
  const { client, calls } = await scripted(() => ({ json: {} }), { reports: true });
  await client.reportError({
    ...report,
    message: "ż".repeat(5000),
    environment: {
      DB_PASSWORD: "hunter2",
      ...Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`v${n}`, "1"])),
    },
    requestUrl: "https://api.example/v1/orders?key=test-api-key",
    request: JSON.stringify(order),
    stackTrace: "at a (/home/ann/shop/pay.js:1:2)\nat b (C:\\Users\\ann\\b.js:3:4)\nat file:///home/ann/c.mjs:5:6",
  });
  const text = String(inflateSync(Buffer.from(sentJson(calls[0]).error_details, "base64")));
  expect(text).not.toMatch(/hunter2|test-api-key|Kowalski|jan@|500600700|198\.51/);
  const details = JSON.parse(text);
  expect(details).toMatchObject({
    error_message: "ż".repeat(1000),
    api_request_url: "https://api.example/v1/orders?key=[REDACTED]",
    stack_trace: "at a (pay.js:1:2)\nat b (b.js:3:4)\nat c.mjs:5:6",
  });
  expect(Object.keys(details.environment)).toHaveLength(50);
});
