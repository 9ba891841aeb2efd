import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { costplusForm } from "../../src/gateways/costplus/form.ts";
import { useCostplusShops } from "../support/costplus-shop.ts";
import { gate } from "../support/gate.ts";
import { DAY, MINUTE, SECOND, states, verdict, visit } from "../support/shop.ts";
import { costplus } from "../support/insides.ts";

const open = useCostplusShops();

describe("a payment", () => {
  test("is paid by the shopper's return, and another by its webhook alone", async () => {
    const shop = await open();
    const { returnUrl } = await shop.bank.pay((await shop.atBank()).link);
    expect((await visit(returnUrl)).location).toBe(shop.returnUrl);

    const other = await shop.atBank({ reference: "order-2" });
    await shop.bank.pay(other.link);
    expect(await shop.hear()).toEqual([200, 200, 200, 200]);
    expect(await shop.read(other)).toMatchObject({ status: "paid", captured: 4990, reviews: [] });
  });

  test("sends the shopper on while the webhook's question is still under way", async () => {
    const slow = gate();
    let readings = 0;
    const slowly = async (url: string, init: RequestInit) => {
      if (init.method === "GET" && readings++ === 0) await slow.pass();
      return fetch(url, init);
    };
    const shop = await open({ account: { fetch: slowly } });
    const { returnUrl } = await shop.bank.pay((await shop.atBank()).link);
    const hearing = shop.hear();
    await slow.reached;
    const returning = visit(returnUrl);
    // Time enough for a return that did not wait to be answered.
    await Promise.race([returning, setTimeout(300)]);
    slow.open();
    await hearing;
    expect((await returning).location).toBe(shop.returnUrl);
  });

  test("keeps the shopper waiting, and is paid later, while the order cannot be read", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    shop.bank.inject({ fault: "http_error", call: "read" });
    expect((await visit((await shop.bank.pay(payment.link)).returnUrl)).title).toBe("Waiting for the bank");
    await shop.after(MINUTE);
    expect(await shop.status(payment)).toBe("paid");
  });

  test("believes no webhook, answers a bad one with 400, and one about a stranger's order with 200", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    const post = async (body: string) => (await visit(shop.webhookUrl, { method: "POST", body })).status;
    const claim = { order_id: shop.bank.order(payment.link).id, transaction_status: "completed" };
    const bodies = [JSON.stringify(claim), '{"order_id":"not-an-order-of-ours"}', '{"order_id":"../x"}', "{"];
    expect(await Promise.all(bodies.map(post))).toEqual([200, 200, 400, 400]);
    await shop.after(MINUTE);
    expect(states(await shop.read(payment))).toEqual(["sale pending"]);
  });

  test("is paid by a second try on an order that was in error, with nobody told", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    await visit((await shop.bank.decline(payment.link)).returnUrl);
    expect(states(await shop.read(payment))).toEqual(["sale pending"]);
    await shop.bank.pay(payment.link);
    await shop.after(MINUTE);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
  });

  test("stays paid when its earlier order is cancelled late, which nobody can pay any more", async () => {
    const shop = await open();
    const first = await shop.atBank();
    await visit((await shop.bank.decline(first.link)).returnUrl);
    const second = await shop.atBank();
    await visit((await shop.bank.pay(second.link)).returnUrl);
    await shop.after(MINUTE);
    await shop.hear();
    const payment = await shop.read(first);
    expect([payment.status, states(payment), payment.reviews]).toEqual(["paid", ["sale failed", "sale succeeded"], []]);
    await expect(shop.bank.pay(first.link)).rejects.toThrow("cancelled");
  });

  test("cancels its order when it is cancelled, also if that reply is lost", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    shop.bank.inject({ fault: "drop_reply", call: "cancel" });
    await shop.payments.cancel(payment.id);
    await shop.after(MINUTE);
    await shop.after(MINUTE);
    expect([shop.bank.order(payment.link).status, shop.sent("cancel").length]).toEqual(["cancelled", 1]);
    expect(states(await shop.read(payment))).toEqual(["sale failed"]);
  });

  test("leaves an order on which the shopper is paying just now, and shows the money to a person", async () => {
    const shop = await open();
    const payment = await shop.atBank();
    shop.bank.alter(payment.link, { status: "processing" });
    await shop.payments.cancel(payment.id);
    await shop.after(MINUTE);
    await shop.bank.pay(payment.link);
    await shop.hear();
    expect([shop.sent("cancel"), await shop.reviews(payment)]).toEqual([[], ["paid_after_cancel"]]);
  });

  test("gets a new order after a lost reply, and after the shopper cancelled", async () => {
    const shop = await open();
    shop.bank.inject({ fault: "drop_reply", call: "create" });
    expect((await shop.atBank()).link).toBe("");
    await visit((await shop.bank.cancel((await shop.atBank()).link)).returnUrl);
    const payment = await shop.paid();
    await shop.after(10 * MINUTE);
    expect(states(await shop.read(payment))).toEqual(["sale failed", "sale failed", "sale succeeded"]);
  });

  test.each([
    [{ amount: 499 }, "amount_mismatch"],
    [{ currency: "SEK" }, "amount_mismatch"],
    [{ reference: "another" }, "outcome_unknown"],
    [{ captureMode: "manual" }, "outcome_unknown"],
  ] as const)("is not paid by a completed order with %o", async (changes, review) => {
    const shop = await open();
    const payment = await shop.atBank();
    shop.bank.alter(payment.link, changes);
    await shop.bank.pay(payment.link);
    await shop.hear();
    expect([await shop.status(payment), await shop.reviews(payment)]).toEqual(["open", [review]]);
  });
});

describe.each([
  ["production", false, /test order, so no money moved/],
  ["test", true, /took real money for a test/],
] as const)("a %s account", (environment, live, message) => {
  test("sends no shopper to an order of the other kind, and tells a person", async () => {
    const shop = await open({ account: { environment }, website: { live } });
    const payment = await shop.atBank();
    expect(payment.link).not.toContain(shop.bank.baseUrl);
    expect((await shop.read(payment)).reviews).toMatchObject([{ message: expect.stringContaining("apiKey is a") }]);
    expect(await shop.gateway.diagnose?.(shop.clock.now().getTime())).toMatchObject([{ state: "fault" }]);
  });

  test("is paid by an order of its own kind, and never by one that turns out to be of the other", async () => {
    const shop = await open({ account: { environment }, website: { live: !live } });
    expect(await shop.status(await shop.paid())).toBe("paid");
    const payment = await shop.atBank({ reference: "order-2" });
    shop.bank.alter(payment.link, { isTest: !live });
    await shop.bank.pay(payment.link);
    await shop.after(DAY);
    expect(await shop.read(payment)).toMatchObject({
      captured: 0,
      reviews: [{ code: "outcome_unknown", message: expect.stringMatching(message) }],
    });
  });
});

describe("the order", () => {
  test.each([
    [undefined, true, ["credit-card", "apple-pay", "google-pay", "vipps-mobilepay"]],
    [undefined, false, ["credit-card"]],
    ["Apple Pay, credit-card,", true, ["apple-pay", "credit-card"]],
    [["google-pay", "vipps-mobilepay", "APPLE_PAY", "credit-card"], false, ["vipps-mobilepay", "credit-card"]],
  ])("with the methods %j and wallets: %j offers %j", async (paymentMethods, wallets, offered) => {
    const shop = await open({ account: { paymentMethods } });
    expect(shop.bank.order((await shop.atBank({ wallets })).link).methods).toEqual(offered);
  });

  test("is refused at the start if only wallets are offered and ruled out", async () => {
    const shop = await open({ account: { paymentMethods: ["apple-pay"] } });
    await expect(shop.start({ wallets: false })).rejects.toThrow("Add credit-card to paymentMethods");
  });

  test("has lines only if they add up, at the price of one", async () => {
    const shop = await open();
    const lines = [
      { name: "Mug", quantity: 2, amount: 3000, vatRate: 5.5 },
      { name: "Pen", quantity: 3, amount: 1000 },
      { name: "Tea", quantity: 0.5, amount: 1490 },
      { name: "Coupon", quantity: 1, amount: -500 },
    ];
    await shop.paid({ lines });
    await shop.paid({ lines: lines.slice(1), reference: "order-2" });
    expect(shop.books()).toEqual(["sale 4990", "sale 4990"]);
    expect(shop.sent("create").map((body) => body.order_lines)).toMatchObject([
      [
        { name: "Mug", quantity: 2, amount: 1500, vat_percentage: 550 },
        { name: "3 × Pen", quantity: 1, amount: 1000 },
        { name: "0.5 × Tea", quantity: 1, amount: 1490 },
        { type: "discount", amount: -500 },
      ],
      undefined,
    ]);
  });

  test("has the account's language and expiry, and only those of the shopper's details that are sound", async () => {
    const shop = await open({ account: { locale: "sv-SE", linkMinutes: 5 } });
    const customer = {
      name: "Anna Maria Berg",
      email: "anna@",
      phone: "+46 (0)8-123 456",
      address: { country: "Sverige" },
    };
    const payment = await shop.atBank({ customer });
    const [order] = shop.sent("create");
    expect(order).toMatchObject({ locale: "sv-SE", expiration_period: "PT5M" });
    expect({ ...order.customer, ip_address: undefined }).toEqual({
      first_name: "Anna Maria",
      last_name: "Berg",
      phone_numbers: ["+468123456"],
      locale: "sv-SE",
    });
    await shop.after(5 * MINUTE);
    expect((await shop.read(payment)).operations).toMatchObject([{ state: "failed", reason: { code: "expired" } }]);
  });
});

describe("an account", () => {
  test("still refunds after a change of key, once merchantId names it", async () => {
    const shop = await open({ account: { merchantId: undefined } });
    const { id } = await shop.paid();
    expect(JSON.stringify([shop.gateway, shop.logs])).not.toContain(shop.merchant.apiKey.slice(0, 8));
    const rotated = shop.bank.rotateKey(shop.merchant.merchantId);
    shop.accounts.set("card", costplus({ ...rotated, merchantId: undefined }));
    expect(await verdict(shop.payments.refund(id, { key: "r" }))).toBe("account_changed");
    shop.accounts.set("card", costplus({ ...rotated, merchantId: shop.gateway.merchant }));
    expect((await shop.payments.refund(id, { key: "r" })).status).toBe("refunded");
  });

  test("explains what one harmless question shows", async () => {
    const shop = await open();
    await shop.atBank();
    const diagnose = (options: object) =>
      costplus({ ...shop.merchant, ...options }).diagnose?.(shop.clock.now().getTime() + SECOND);
    expect(await diagnose({})).toEqual([{ state: "ok", message: "Cost+ accepts apiKey." }]);
    expect(await diagnose({ merchantId: "other" })).toMatchObject([{ state: "ok" }, { state: "warning" }]);
    expect(await diagnose({ apiKey: "wrong" })).toEqual([
      { state: "fault", message: expect.stringMatching(/Copy apiKey/) },
    ]);
  });

  test("is set up from a settings page, whose merchant cannot choose the address", async () => {
    const { apiKey, baseUrl } = (await open()).merchant;
    const settings = (values: Record<string, string>) =>
      ({ environment: "test", values, operator: { baseUrl } }) as const;
    const typed = settings({ apiKey: ` ${apiKey}\u200B\n`, paymentMethods: "credit-card, swish", holdDays: "3" });
    expect(costplusForm.build(typed).capabilities.holdMs).toBe(3 * DAY);
    expect(await verdict(costplusForm.verify(typed))).toBe("ok");
    expect(await verdict(costplusForm.verify(settings({ apiKey: "wrong" })))).toBe("login_refused");
    expect(costplusForm.operatorOptions).toContain("baseUrl");
    expect(costplusForm.fields.filter(({ required }) => required)).toMatchObject([{ name: "apiKey", kind: "secret" }]);
  });

  test.each([
    [{ apiKey: " " }, "apiKey: is not set"],
    [{ apiKey: "Basic abc" }, "must be the key alone"],
    [{ environment: undefined }, 'must be "test" or "production"'],
    [{ baseUrl: "http://shop.example" }, "https://"],
    [{ merchantId: "s3cret" }, "holds the API key"],
    [{ locale: "bg" }, "en-GB"],
  ])("names the fault in %o", (options, message) => {
    expect(() => costplus({ environment: "test", apiKey: "s3cret", ...options } as never)).toThrow(message);
  });
});
