import { describe, expect, test, vi } from "vitest";
import { payAtBank } from "../../testing/test/shopper.ts";
import { openShop, visit } from "./support/merchant.ts";
import { DAY, HOUR, MINUTE, useWorld } from "./support/world.ts";

// The setting under which a wrong refusal would cost the most.
const world = useWorld({ stillClock: true, env: { STOTINKA_STRAY_MONEY: "reverse" } });
const RESOLVE = "paymentSessionResolve";

describe("while Shopify is away", () => {
  test("every payment and refund is reported after six hours down and a restart", async () => {
    const { shop, buy, statuses, attention } = await openShop(world());
    const earlier = await buy();
    world().shopify.outage(6 * HOUR);
    await shop.refund(earlier.id);
    const { doneUrl } = await buy();
    expect((await visit(doneUrl)).text).toContain("Shopify will notify you");
    await payAtBank(world().sandbox, (await shop.checkout()).redirectUrl ?? "");
    await world().restart();

    for (let step = 1; step <= 17; step++) {
      await world().advance(20 * MINUTE);
      if (step === 9) await world().restart();
      if (step === 12) await buy();
    }
    expect(statuses()).toEqual(["paid"]);
    for (let step = 0; step < 5; step++) await world().advance(HOUR);
    expect(statuses()).toEqual(["refunded", "paid", "paid", "paid"]);
    expect((await visit(doneUrl)).location).toContain("/processing");
    expect(await attention()).toBe("");
  });

  test("tries follow Shopify's schedule; after a day a person is told, nothing is reversed, and it goes on", async () => {
    const { buy, inject, sent, reviews, bank, statuses, attention } = await openShop(world());
    inject({ fault: "server_error", on: RESOLVE, times: Infinity });
    const payment = await buy();
    const waits = [0, 5, 10, 30, 45, 60, 120, 300, 720, 2280, 3600, 7200, 14400, 14400, 14400, 14400, 14400];
    for (const [index, seconds] of waits.entries()) {
      if (seconds > 0) await world().advance(seconds * 1000 - 1);
      expect(sent(RESOLVE)).toHaveLength(index + 1);
      await world().advance(seconds > 0 ? 1 : 0);
      expect(sent(RESOLVE)).toHaveLength(index + 2);
    }
    expect(new Set(sent(RESOLVE).map(({ variables }) => JSON.stringify(variables))).size).toBe(1);
    for (let step = 0; step < 8; step++) await world().advance(5 * MINUTE);
    expect(await reviews(payment)).toEqual(["order_not_updated"]);
    expect(await attention()).toMatch(new RegExp(`data-report="unreported".*${payment.id}`, "s"));

    world().shopify.clearFaults();
    await world().advance(4 * HOUR);
    await world().advance();
    expect([statuses(), await reviews(payment), await bank(payment)]).toEqual([["paid"], [], ["sale 4990"]]);
    expect(await attention()).toBe("");
  });

  test.each([
    { fault: "too_many_requests" },
    { fault: "not_json" },
    { fault: "not_json", status: 403 },
    { fault: "throttled" },
    { fault: "throttled_without_code" },
    { fault: "drop_request" },
    { fault: "drop_reply" },
  ] as const)("a report is sent again at once after %o", async (fault) => {
    const { buy, inject, sent, statuses, reviews } = await openShop(world());
    inject({ ...fault, on: RESOLVE });
    const payment = await buy();
    await world().advance();
    expect([sent(RESOLVE).length, statuses(), await reviews(payment)]).toEqual([2, ["paid"], []]);
  });

  test.each([
    { fault: "access_denied" },
    { fault: "shop_inactive" },
    ...[402, 403, 404, 423].map((status) => ({ fault: "server_error", status }) as const),
  ] as const)("after %o a report is kept, shown to the merchant and tried slowly", async (fault) => {
    const { buy, inject, sent, statuses, attention } = await openShop(world());
    inject({ ...fault, on: RESOLVE });
    await buy();
    await world().advance(20 * MINUTE);
    expect(sent(RESOLVE)).toHaveLength(1);
    expect(await attention()).toMatch(/data-report="unreported".*49\.90 EUR/s);
    await world().advance(HOUR);
    expect(statuses()).toEqual(["paid"]);
  });
});

describe("what Shopify refuses", () => {
  test("a payment opens a review with Shopify's reason, and is sent back", async () => {
    const { buy, inject, reviews, bank, attention } = await openShop(world());
    inject({ fault: "user_error", on: RESOLVE, message: "Gone <b>for good</b>." });
    const payment = await buy();
    expect([await reviews(payment), await bank(payment)]).toEqual([["order_refused"], ["sale 4990", "refund 4990"]]);
    expect(await attention()).toContain(`Shopify refused payment ${payment.id}: Gone &lt;b&gt;for good&lt;/b&gt;.`);
  });

  test("a payment that is refused only on a later try opens the review too", async () => {
    const { buy, inject, reviews } = await openShop(world());
    inject({ fault: "server_error", on: RESOLVE });
    const payment = await buy();
    inject({ fault: "user_error", on: RESOLVE });
    await world().advance();
    await world().advance();
    expect(await reviews(payment)).toEqual(["order_refused"]);
  });

  test.each([
    ["capture", ["authorize 4990", "capture 4990"]],
    ["void", ["authorize 4990", "void 4990"]],
    ["refund", ["sale 4990", "refund 1000"]],
  ] as const)("a %s reaches a person, and no more money moves", async (kind, moved) => {
    const { shop, buy, inject, bank, attention } = await openShop(world(), {
      capture: kind === "refund" ? "automatic" : "manual",
    });
    const payment = await buy();
    inject({ fault: "user_error", on: `${kind}SessionResolve`, message: "Too late." });
    await shop[kind](payment.id, kind === "refund" ? { amount: 1000 } : {});
    await world().advance();
    await world().advance(MINUTE);
    expect(await attention()).toMatch(new RegExp(`data-report="done".*Too late.*${payment.id}`, "s"));
    expect(await bank(payment)).toEqual(moved);
  });
});

describe("tokens", () => {
  test("one that Shopify turns away is refreshed once, and the report goes through", async () => {
    const { buy, inject, statuses } = await openShop(world());
    inject({ fault: "unauthorized", on: RESOLVE });
    await buy();
    expect(statuses()).toEqual(["paid"]);
    expect(world().shopify.tokenRequests().at(-1)?.fields.grant_type).toBe("refresh_token");
  });

  test("a web page from the token endpoint only delays a report", async () => {
    const { buy, inject, statuses } = await openShop(world());
    await world().advance(2 * HOUR);
    inject({ fault: "not_json", on: "token" });
    await buy();
    expect(statuses()).toEqual([]);
    await world().advance();
    expect(statuses()).toEqual(["paid"]);
  });

  test("with a dead refresh token, work waits and no new payment starts until the merchant opens the app", async () => {
    const { shop, buy, logIn, statuses, bank } = await openShop(world());
    const waiting = await shop.checkout();
    shop.revokeTokens();
    const payment = await buy();
    await world().advance(DAY);
    expect((await shop.checkout({ tries: 1 })).deliveries).toMatchObject([{ status: 503 }]);
    expect((await visit(waiting.redirectUrl)).status).toBe(200);
    await logIn();
    await world().advance();
    expect([statuses(), await bank(payment)]).toEqual([["paid"], ["sale 4990"]]);
  });

  test("one that never expires is used as it is", async () => {
    // The simulated Shopify gives such a token only to an app that asks for one.
    const send = fetch;
    const spy = vi
      .spyOn(globalThis, "fetch")
      .mockImplementation((url, init) =>
        send(
          url,
          typeof init?.body === "string"
            ? { ...init, body: init.body.replace('"expiring":"1"', '"expiring":"0"') }
            : init,
        ),
      );
    const { buy, statuses } = await openShop(world()).finally(() => {
      spy.mockRestore();
    });
    const asked = world().shopify.tokenRequests().length;
    world().sandbox.clock.advance(2 * HOUR);
    await buy();
    expect([statuses(), world().shopify.tokenRequests().length]).toEqual([["paid"], asked]);
  });

  test("a shop that sells nothing for months still has a token", async () => {
    const { buy, statuses } = await openShop(world());
    for (let month = 0; month < 4; month++) await world().advance(31 * DAY);
    await buy();
    expect(statuses()).toEqual(["paid"]);
  });
});
