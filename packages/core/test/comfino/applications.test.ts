import { describe, expect, test } from "vitest";
import { comfinoForm } from "../../src/gateways/comfino/form.ts";
import { useComfinoShops } from "../support/comfino-shop.ts";
import { customer, DAY, HOUR, MINUTE, states, visit } from "../support/shop.ts";
import { scripted, signed } from "./fixtures.ts";
import { comfino } from "../support/insides.ts";

const open = useComfinoShops();

test("sends the platform's lines in whole units, with tax and one discount", async () => {
  const shop = await open({ gateway: { productTypes: ["PAY_LATER"], sellerTaxId: "123-456-32-18" } });
  const lines = [
    { name: "<b>Kubek</b>", quantity: 3, amount: 10_000, vatRate: 23 },
    { name: "Kabel <2 m", quantity: 1.5, amount: 1845 },
    { name: "Dostawa", quantity: 1, amount: 0 },
    { name: "Kupon", quantity: 1, amount: -1000 },
  ];
  const { orderId } = await shop.applying({ amount: 10_845, lines });
  expect(shop.atComfino()).toEqual(["CREATED"]);
  expect(JSON.parse(shop.sent("createOrder")[0]?.body ?? "")).toMatchObject({
    ...{
      orderId,
      seller: { taxId: "1234563218" },
      loanParameters: { amount: 10_845, allowedProductTypes: ["PAY_LATER"] },
    },
    customer: { firstName: "Мария", lastName: "Петрова", ip: "127.0.0.1" },
    cart: {
      products: [
        { name: "Kubek", quantity: 2, price: 3333, netPrice: 2710, vatRate: 23, vatAmount: 623 },
        { name: "Kubek", quantity: 1, price: 3334 },
        { name: "Kabel ‹2 m × 1.5", quantity: 1, price: 1845 },
        { name: "Rabat", price: -1000 },
      ],
    },
  });
});

test("sends delivery apart from the products", async () => {
  const shop = await open();
  const lines = [
    { name: "Kubek", quantity: 1, amount: 10_000 },
    { name: "Kurier", quantity: 1, amount: 1230, vatRate: 23, delivery: true },
  ];
  await shop.applying({ amount: 11_230, lines });
  expect(JSON.parse(shop.sent("createOrder")[0]?.body ?? "").cart).toEqual({
    products: [{ name: "Kubek", quantity: 1, price: 10_000 }],
    ...{ totalAmount: 11_230, deliveryCost: 1230, deliveryNetCost: 1000 },
    ...{ deliveryCostVatRate: 23, deliveryCostVatAmount: 230 },
  });
});

test("sends one line for a payment that has none", async () => {
  const shop = await open();
  await shop.applying({ description: "Order 7" });
  const { cart } = JSON.parse(shop.sent("createOrder")[0]?.body ?? "");
  expect(cart.products).toEqual([{ name: "Order 7", quantity: 1, price: 150_000 }]);
});

test.each([
  [{ name: "Nowak" }, "customer.name: must be a first and a last name"],
  [{ name: undefined }, "customer.name: is not set"],
  [{ email: undefined }, "customer.email: is not set"],
  [{ phone: undefined }, "customer.phone: is not set"],
  [{ phone: "+48 500 600" }, "customer.phone: must be nine digits"],
])("refuses a shopper with %j at the start", async (change, message) => {
  const shop = await open();
  await expect(shop.start({ customer: { ...customer, ...change } })).rejects.toThrow(message);
});

test("makes up no IP address", async () => {
  const shop = await open();
  const payment = await shop.start();
  await shop.payments.handle(new Request(payment.payUrl));
  expect((await shop.read(payment)).operations).toMatchObject([
    { state: "failed", reason: { message: expect.stringContaining("needs the shopper's IP address") } },
  ]);
  expect(shop.sent("createOrder")).toEqual([]);
});

test("tells the merchant why Comfino would not open an application", async () => {
  const shop = await open();
  const payment = await shop.applying({ amount: 500 });
  expect((await shop.read(payment)).operations).toMatchObject([
    { state: "failed", reason: { message: expect.stringContaining("loanParameters.amount: There is no offer") } },
  ]);
});

test("makes one application when the reply is lost", async () => {
  const shop = await open();
  shop.lender.inject({ fault: "drop_reply", call: "createOrder" });
  const payment = await shop.granted();
  expect([await shop.status(payment), shop.atComfino(), shop.sent("createOrder").length]).toEqual([
    "paid",
    ["ACCEPTED"],
    2,
  ]);
});

test("is paid when every notification is lost, by the return or by the job", async () => {
  const shop = await open();
  shop.lender.notifications.setMode("lose");
  const [returning, gone] = [await shop.applying(), await shop.granted({ reference: "order-2" })];
  expect((await visit((await shop.lender.pay(returning.link)).returnUrl)).location).toBe(shop.returnUrl);
  expect(await shop.status(gone)).toBe("open");
  await shop.after(MINUTE);
  expect(await shop.status(gone)).toBe("paid");
});

test("a genuine notification of a loan for another amount pays nothing", async () => {
  const shop = await open();
  const payment = await shop.applying();
  await shop.lender.setStatus(payment.link, "ACCEPTED", { amount: 120_000 });
  expect(await shop.read(payment)).toMatchObject({ status: "open", reviews: [{ code: "amount_mismatch" }] });
  await shop.payments.void(payment.id, { key: "v" });
  expect([shop.books(), await shop.reviews(payment)]).toEqual([["sale 120000", "void 120000"], []]);
});

test("is paid by a notification while reading the order fails", async () => {
  const shop = await open();
  shop.lender.inject({ fault: "http_error", call: "getOrder", times: Infinity });
  expect(await shop.status(await shop.granted())).toBe("paid");
});

test.each([
  { amount: undefined, reviews: [] },
  { amount: 120_000, reviews: [{ code: "outcome_unknown", message: expect.stringContaining("1200.00") as string }] },
])("checks the amount of a grant as soon as the order can be read again ($amount)", async ({ amount, reviews }) => {
  const shop = await open();
  const payment = await shop.applying();
  shop.lender.inject({ fault: "http_error", call: "getOrder", times: 5 });
  await shop.lender.setStatus(payment.link, "ACCEPTED", { amount });
  expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
  for (let hours = 0; hours < 5; hours++) await shop.after(HOUR);
  expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews });
  expect((await shop.after(DAY)).asked).toBe(0);
});

test("stops reading the order of a grant if that never works", async () => {
  const shop = await open();
  shop.lender.inject({ fault: "http_error", call: "getOrder", times: Infinity });
  const payment = await shop.granted();
  await shop.after(31 * DAY);
  expect([(await shop.after(DAY)).asked, await shop.reviews(payment)]).toEqual([0, []]);
});

test("believes only what is signed for this very order, by PUT, POST or PATCH", async () => {
  const shop = await open({ merchant: { readsOrders: false } });
  const [payment, other] = [await shop.applying(), await shop.applying({ reference: "order-2" })];
  const post = async (query: string, externalId: string, method = "PUT", key = shop.credentials.apiKey) => {
    const message = signed({ status: "ACCEPTED", externalId }, key);
    return (await visit(`${shop.publicUrl}/webhook/loan${query}`, { method, ...message })).status;
  };
  const own = `?attempt=${payment.orderId}`;
  expect([await post(own, payment.orderId, "PUT", "wrong"), await post(own, other.orderId)]).toEqual([401, 400]);
  expect([await post("", "not-ours"), await post("", "not-ours", "PUT", "wrong")]).toEqual([200, 401]);
  expect([await shop.status(payment), await shop.status(other)]).toEqual(["open", "open"]);
  expect([await post(own, payment.orderId, "PATCH"), await post("", other.orderId, "POST")]).toEqual([200, 200]);
  expect([await shop.status(payment), await shop.status(other)]).toEqual(["paid", "paid"]);
});

test("carries on after a change of key, with a notification of the old key on its way", async () => {
  const shop = await open({ merchant: { readsOrders: false } });
  shop.lender.notifications.setMode("lose");
  const payment = await shop.granted();
  const { apiKey, merchant } = shop.credentials;
  shop.accounts.set("loan", comfino({ ...shop.lender.rotateKey(merchant), previousApiKey: apiKey }));
  await shop.notify(payment, "ACCEPTED");
  expect((await shop.payments.void(payment.id, { key: "v" })).status).toBe("voided");
});

describe.each([
  ["where orders can be read", true],
  ["on notifications alone", false],
])("%s", (_, readsOrders) => {
  const openShop = () => open({ merchant: { readsOrders } });

  test("waits while the lender decides, beyond the expiry, and is paid once", async () => {
    const shop = await open({ merchant: { readsOrders, notifiesCreated: true } });
    const payment = await shop.applying();
    await shop.lender.submit(payment.link);
    await shop.notify(payment, "CREATED");
    await shop.after(3 * DAY);
    await visit(payment.payUrl);
    expect([await shop.status(payment), shop.atComfino()]).toEqual(["processing", ["WAITING_FOR_CONFIRMATION"]]);
    await shop.lender.pay(payment.link);
    await shop.lender.payOut(payment.link);
    expect([await shop.notify(payment, "ACCEPTED"), await shop.notify(payment, "CREATED")]).toEqual([200, 200]);
    expect(await shop.read(payment)).toMatchObject({ status: "paid", captured: 150_000, reviews: [] });
  });

  test("neither a new status nor WAITING_FOR_PAYMENT pays, and PAID does", async () => {
    const shop = await openShop();
    const payment = await shop.applying();
    const seen = [];
    for (const status of ["SOMETHING_NEW", "WAITING_FOR_PAYMENT", "PAID"]) {
      await shop.lender.setStatus(payment.link, status);
      seen.push([await shop.notify(payment, status), await shop.status(payment)].join(" "));
    }
    expect(seen).toEqual(["200 open", "200 processing", "200 paid"]);
  });

  test("a late failure of an old attempt leaves the order paid", async () => {
    const shop = await openShop();
    const first = await shop.applying();
    await shop.lender.decline(first.link);
    await shop.granted();
    await shop.notify(first, "REJECTED");
    const payment = await shop.read(first);
    expect([payment.status, states(payment), payment.reviews]).toEqual(["paid", ["sale failed", "sale succeeded"], []]);
  });

  test("a grant that the shopper's withdrawal has overtaken pays nothing", async () => {
    const shop = await openShop();
    shop.lender.notifications.setMode("lose");
    const payment = await shop.granted();
    shop.clock.advance(MINUTE);
    await shop.lender.resign(payment.link);
    for (const status of ["RESIGN", "ACCEPTED"]) await shop.notify(payment, status);
    expect(await shop.read(payment)).toMatchObject({ status: "open", captured: 0, reviews: [] });
  });

  test("a payout that the withdrawal has overtaken comes before a person", async () => {
    const shop = await openShop();
    shop.lender.notifications.setMode("lose");
    const payment = await shop.granted();
    await shop.lender.payOut(payment.link);
    await shop.lender.resign(payment.link);
    for (const status of ["RESIGN", "PAID"]) await shop.notify(payment, status);
    expect(await shop.status(payment)).not.toBe("paid");
    expect(await shop.reviews(payment)).toEqual([readsOrders ? "payment_withdrawn" : "outcome_unknown"]);
  });

  test("a grant after a refusal pays, and the old refusal does not undo it", async () => {
    const shop = await openShop();
    const payment = await shop.applying();
    await shop.lender.decline(payment.link);
    shop.clock.advance(MINUTE);
    await shop.lender.setStatus(payment.link, "ACCEPTED");
    await shop.notify(payment, "REJECTED");
    expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
  });

  test("cancelling the payment cancels the application", async () => {
    const shop = await openShop();
    const payment = await shop.applying();
    await shop.lender.setStatus(payment.link, "WAITING_FOR_FILLING");
    await shop.payments.cancel(payment.id);
    // The question that follows the notification may still hold the attempt.
    const afterJob = () => shop.after(MINUTE).then(async () => states(await shop.read(payment)));
    await expect.poll(afterJob, { timeout: 10_000 }).toEqual(["sale failed"]);
    expect(shop.atComfino()).toEqual(["CANCELLED_BY_SHOP"]);
  });

  test("cancelling the payment leaves alone a grant that it has not heard of", async () => {
    const shop = await openShop();
    const payment = await shop.applying();
    await shop.lender.submit(payment.link);
    shop.lender.notifications.setMode("lose");
    await shop.lender.pay(payment.link);
    await shop.payments.cancel(payment.id);
    await shop.after(MINUTE);
    await shop.notify(payment, "ACCEPTED");
    expect([shop.sent("cancelOrder"), await shop.reviews(payment)]).toEqual([[], ["paid_after_cancel"]]);
  });

  test.each([
    ["drop_request", []],
    ["drop_reply", ["CANCELLED_BY_SHOP"]],
  ] as const)("an application whose link never came (%s) ends by itself", async (fault, left) => {
    const shop = await openShop();
    shop.lender.notifications.setMode("lose");
    shop.lender.inject({ fault, call: "createOrder", times: 3 });
    const payment = await shop.applying();
    await shop.after(MINUTE);
    expect(states(await shop.read(payment))).toEqual(["sale pending"]);
    await shop.after(2 * MINUTE);
    expect([states(await shop.read(payment)), shop.atComfino()]).toEqual([["sale failed"], left]);
  });
});

test("cancels while the lender is deciding", async () => {
  const shop = await open();
  const payment = await shop.applying();
  await shop.lender.submit(payment.link);
  await shop.payments.cancel(payment.id);
  await shop.after(MINUTE);
  expect(shop.atComfino()).toEqual(["CANCELLED_BY_SHOP"]);
});

test("cancels nothing while it has no word at all of an application", async () => {
  const shop = await open({ merchant: { readsOrders: false } });
  const payment = await shop.applying();
  await shop.payments.cancel(payment.id);
  await shop.after(20 * DAY);
  await shop.after(20 * DAY);
  expect([shop.atComfino(), await shop.reviews(payment)]).toEqual([["CREATED"], ["outcome_unknown"]]);
});

test("withdraws a form that is left for 14 days, though the payment is still open", async () => {
  const shop = await open();
  const payment = await shop.applying({ expiresAt: new Date(shop.clock.now().getTime() + 25 * DAY) });
  await shop.after(13 * DAY);
  expect(shop.atComfino()).toEqual(["CREATED"]);
  await shop.after(DAY);
  expect([shop.atComfino(), await shop.status(payment)]).toEqual([["CANCELLED_BY_SHOP"], "open"]);
});

test("gives the same link for two hours, and then a new application in place of the old", async () => {
  const shop = await open();
  shop.lender.notifications.setMode("lose");
  const { link } = await shop.applying();
  expect((await shop.applying()).link).toBe(link);
  await shop.after(2 * HOUR);
  expect((await shop.applying()).link).not.toBe(link);
  await shop.after(HOUR);
  expect(shop.atComfino()).toEqual(["CANCELLED_BY_SHOP", "CREATED"]);
});

test("gives product pages one offer for each term, by option and from a cache", async () => {
  const path = "/offers/loan?amount=150000&currency=PLN";
  expect((await visit((await open()).publicUrl + path)).status).toBe(404);
  const shop = await open({ gateway: { offers: true, productTypes: ["CONVENIENT_INSTALLMENTS"] } });
  await visit(shop.publicUrl + path);
  expect(JSON.parse((await visit(shop.publicUrl + path)).text).offers).toMatchObject([
    { term: 12, instalment: 13_752, total: 165_024, apr: 19.56, example: expect.stringContaining("RRSO") },
    { term: 24, name: "Niskie raty" },
  ]);
  expect(shop.sent("offers")).toHaveLength(1);
});

test("shows an offer once and as plain text, and none that hides a first payment", async () => {
  const offer = {
    name: "<b>Raty</b>",
    type: "NEW",
    instalmentAmount: 10,
    toPay: 100,
    loanTerm: 10,
    loanParameters: [],
  };
  const { baseUrl } = await scripted(() => ({
    json: [offer, offer, { ...offer, type: "LEASING", initialPaymentValue: 5 }],
  }));
  const gateway = comfino({ environment: "test", baseUrl, apiKey: "k", offers: true });
  expect(await gateway.offers?.({ amount: 100, currency: "PLN", locale: "en" })).toEqual([
    { type: "NEW", name: "Raty", term: 10, instalment: 10, total: 100, apr: null, example: null },
  ]);
});

test("diagnoses the key and the account, also from the settings form", async () => {
  const { lender, credentials } = await open();
  const { baseUrl, apiKey } = credentials;
  const inactive = lender.addMerchant({ active: false }).apiKey;
  const settings = (key: string) => ({ environment: "test" as const, values: { apiKey: key }, operator: { baseUrl } });
  const diagnose = (key: string) => comfinoForm.build(settings(key)).diagnose?.(0);
  expect(await diagnose(apiKey)).toMatchObject([{ state: "ok" }]);
  expect(await diagnose(inactive)).toMatchObject([{ state: "fault", message: expect.stringContaining("not active") }]);
  expect(await diagnose("wrong")).toMatchObject([{ state: "fault", message: expect.stringContaining("Check apiKey") }]);
  await comfinoForm.verify(settings(apiKey));
  for (const key of [inactive, "wrong"])
    await expect(comfinoForm.verify(settings(key))).rejects.toThrow("login_refused");

  const merchants = [apiKey, inactive].map((key) => comfinoForm.build(settings(key)).merchant);
  expect(new Set(merchants).size).toBe(2);
  expect(merchants.join()).not.toContain(apiKey.slice(0, 8));
  expect(() => comfino({ ...credentials, merchant: apiKey })).toThrow("must not be the key");
});
