import { describe, expect, test } from "vitest";
import { DAY, openShop } from "./app.ts";

const HOLD = `authorizationExpiresAt: "2026-12-31T00:00:00Z"`;

describe("a payment", () => {
  test("becomes one order however often it is resolved, and can no longer be rejected", async () => {
    const { shop, resolve, reject, pend } = await openShop();
    const payment = await shop.checkout();
    expect(shop.orders()).toEqual([]);

    const first = await resolve(payment);
    expect(first).toMatchObject({ paymentSession: { state: { code: "RESOLVED" } }, userErrors: [] });
    expect(await resolve(payment)).toEqual(first);
    expect(await reject(payment)).toEqual({ paymentSession: null, userErrors: [{ field: ["id"] }] });
    expect((await pend(payment, DAY)).userErrors).toEqual([{ code: "PENDING_INVALID_STATE" }]);
    expect(shop.orders()).toMatchObject([{ name: "#1001", paymentId: payment.id, status: "paid", captured: 4990 }]);
  });

  test("blocks its checkout once it is rejected", async () => {
    const { shop, resolve, reject } = await openShop();
    const payment = await shop.checkout();
    const first = await reject(payment);
    expect(first.paymentSession.state.code).toBe("REJECTED");
    expect(await reject(payment, "code: CARD_DECLINED")).toEqual(first);
    expect((await resolve(payment)).userErrors).toHaveLength(1);
    await expect(shop.checkout({ checkout: payment.checkout })).rejects.toThrow("rejected");
    expect(shop.orders()).toEqual([]);
  });

  test.each([
    ["resolve", "paid"],
    ["reject", "failed"],
  ] as const)("makes its order while pending, and a %s leaves it %s", async (verb, status) => {
    const app = await openShop();
    const payment = await app.shop.checkout();
    const first = await app.pend(payment, 3 * DAY);
    expect(first.paymentSession.state.code).toBe("PENDING");
    expect(await app.pend(payment, 3 * DAY)).toEqual(first);
    expect(app.shop.orders()).toMatchObject([{ status: "pending", captured: 0 }]);
    await expect(app.shop.refund(payment.id)).rejects.toThrow("nothing to refund");
    await app[verb](payment);
    expect(app.shop.orders()).toMatchObject([{ status }]);
  });

  test("cannot be pending until a past time, or for over three days", async () => {
    const { shop, pend } = await openShop();
    const payment = await shop.checkout();
    expect((await pend(payment, 0)).userErrors).toEqual([{ code: "EXPIRED_PENDING_EXPIRES_AT" }]);
    expect((await pend(payment, 3 * DAY + 1)).userErrors).toEqual([{ code: "OUT_OF_RANGE_PENDING_EXPIRES_AT" }]);
    expect((await pend({ gid: payment.id }, DAY)).userErrors).toEqual([{ code: "NOT_FOUND" }]);
    expect(shop.orders()).toEqual([]);
  });

  test("gets no order when another tab has paid first", async () => {
    const { shop, resolve } = await openShop();
    const first = await shop.checkout();
    const second = await shop.checkout({ checkout: first.checkout });
    expect(second.request).toMatchObject({ group: first.request.group, session_id: first.request.session_id });
    await resolve(second);
    expect((await resolve(first)).userErrors).toEqual([]);
    expect(shop.orders()).toMatchObject([{ paymentId: second.id }]);
  });

  test("is out of another shop's reach", async () => {
    const { shopify, shop, open, resolve, send, tokens } = await openShop();
    const other = shopify.addShop("other.myshopify.com");
    await open(other);
    const payment = await shop.checkout();
    expect((await resolve(payment, "", other)).userErrors).toHaveLength(1);
    expect((await send("{ __typename }", shop, tokens.get(other.domain))).status).toBe(401);
    expect(shop.session(payment.id).state).toBe("open");
  });
});

describe("a refund", () => {
  async function paid() {
    const app = await openShop();
    const payment = await app.shop.checkout();
    await app.resolve(payment);
    return { ...app, payment };
  }

  test("counts against the order while it is open, and is booked once", async () => {
    const { shop, payment, resolve, reject } = await paid();
    shop.deactivate();
    const part = await shop.refund(payment.id, { amount: 1000 });
    expect(part.request).toMatchObject({ payment_id: payment.id, amount: "10.00", currency: "EUR", test: true });
    await expect(shop.refund(payment.id, { amount: 3991 })).rejects.toThrow("to 39.90");
    await resolve(part);
    expect((await resolve(part)).userErrors).toEqual([]);
    expect((await reject(part)).userErrors).toEqual([{ code: "REFUND_SESSION_INVALID_STATE" }]);
    expect(shop.orders()).toMatchObject([{ status: "partially_refunded", refunded: 1000 }]);
    await resolve(await shop.refund(payment.id));
    expect(shop.orders()).toMatchObject([{ status: "refunded", refunded: 4990 }]);
  });

  test("may be rejected again only for the same reason, and then frees its amount", async () => {
    const { shop, payment, resolve, reject } = await paid();
    const refund = await shop.refund(payment.id);
    await reject(refund);
    expect((await reject(refund)).userErrors).toEqual([]);
    const invalid = [{ code: "REFUND_SESSION_INVALID_STATE" }];
    expect((await reject(refund, `code: PROCESSING_ERROR, merchantMessage: "No"`)).userErrors).toEqual(invalid);
    expect((await resolve(refund)).userErrors).toEqual(invalid);
    expect((await resolve({ ...refund, type: "void" })).userErrors).toEqual([{ code: "VOID_SESSION_NOT_FOUND" }]);
    expect((await shop.refund(payment.id)).amount).toBe(4990);
  });

  test.each([{ status: 200 }, { status: 201, body: "{}" }])("is not delivered by the reply %o", async (reply) => {
    const { shop, payment, script } = await paid();
    script.push(reply);
    expect((await shop.refund(payment.id, { tries: 1 })).problem).toContain("empty 201");
    expect(await shop.refund(payment.id)).toMatchObject({ amount: 4990, problem: undefined });
  });
});

describe("an authorization", () => {
  test("needs its expiry, and is captured once", async () => {
    const { shop, resolve } = await openShop({ capture: "manual" });
    const payment = await shop.checkout();
    expect((await resolve(payment)).userErrors).toEqual([{ field: ["authorizationExpiresAt"] }]);
    expect((await resolve(payment, `authorizationExpiresAt: "soon"`)).errors[0].message).toContain("ISO 8601");
    await resolve(payment, HOLD);
    expect(shop.orders()).toMatchObject([{ status: "authorized", captured: 0 }]);

    const capture = await shop.capture(payment.id, { amount: 3000 });
    await expect(shop.void(payment.id)).rejects.toThrow("nothing to void");
    await resolve(capture);
    await expect(shop.capture(payment.id)).rejects.toThrow("nothing to capture");
    expect(shop.orders()).toMatchObject([{ status: "partially_paid", captured: 3000 }]);
    expect((await shop.refund(payment.id)).request).toMatchObject({ payment_id: payment.id, amount: "30.00" });
  });

  test("is captured in parts where the app allows that", async () => {
    const { shopify, shop, addresses, resolve } = await openShop({ capture: "manual" });
    shopify.registerApp({ ...addresses, multipleCapture: true });
    const payment = await shop.checkout();
    await resolve(payment, HOLD);
    await resolve(await shop.capture(payment.id, { amount: 3000 }));
    await resolve(await shop.capture(payment.id));
    expect(shop.orders()).toMatchObject([{ status: "paid", captured: 4990 }]);
  });

  test("is voided by a request with no amount", async () => {
    const { shop, resolve } = await openShop({ capture: "manual" });
    const payment = await shop.checkout();
    await resolve(payment, HOLD);
    const voiding = await shop.void(payment.id);
    expect(Object.keys(voiding.request).sort().join()).toBe("gid,id,merchant_locale,payment_id,proposed_at,test");
    await resolve(voiding);
    expect(shop.orders()).toMatchObject([{ status: "voided" }]);
    await expect(shop.capture(payment.id)).rejects.toThrow("nothing to capture");
  });

  test("stays whole when the app has no address for its capture", async () => {
    const { shopify, shop, addresses, resolve } = await openShop({ capture: "manual" });
    const payment = await shop.checkout();
    await resolve(payment, HOLD);
    shopify.registerApp({ ...addresses, sessionUrls: { ...addresses.sessionUrls, capture: undefined } });
    await expect(shop.capture(payment.id)).rejects.toThrow("no capture URL");
    expect((await shop.void(payment.id)).amount).toBe(4990);
  });

  test("is a sale for an app that cannot capture", async () => {
    const { shopify, shop, addresses } = await openShop({ capture: "manual" });
    const { payment, refund } = addresses.sessionUrls;
    shopify.registerApp({ ...addresses, sessionUrls: { payment, refund } });
    expect((await shop.checkout()).request.kind).toBe("sale");
  });
});
