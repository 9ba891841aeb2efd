import { inspect } from "node:util";
import { CostplusError, CostplusClient, parseCostplusWebhook } from "@stotinka/core/costplus";
import { startSandbox } from "@stotinka/sandbox";
import { afterAll, expect, test, vi } from "vitest";
import { DAY, MINUTE, verdict } from "../support/shop.ts";

const sandbox = await startSandbox();
afterAll(() => sandbox.close());
const bank = sandbox.costplus;
const client = new CostplusClient(bank.addMerchant());
const SALE = { amount: 1295, currency: "EUR" };
const lines = [
  { id: "mug", name: "Mug", quantity: 2, unitAmount: 500, vatRate: 21, url: "https://shop.example/mug" },
  { id: "post", type: "shipping_fee", name: "Post", quantity: 1, unitAmount: 295 },
] as const;

async function held(captureMode: "manual" | "delayed" = "manual") {
  const { id } = await client.createOrder({ ...SALE, lines, captureMode, expirationPeriod: "P1D" });
  await bank.pay(id);
  const order = await client.getOrder(id);
  return { ...order, transactionId: order.transactionId ?? "", etag: order.etag ?? "" };
}

function answering(body: unknown, status = 200) {
  const fetch = vi.fn((_url: string, _init: RequestInit) =>
    Promise.resolve(new Response(typeof body === "string" ? body : JSON.stringify(body), { status })),
  );
  return Object.assign(new CostplusClient({ apiKey: "test-api-key", fetch }), { calls: fetch.mock.calls });
}

test("makes a signed link, reads the order as paid and refunds a line of it", async () => {
  const { orderId, paymentUrl, signature } = await client.createPaymentUrl({
    ...{ ...SALE, lines, reference: "order-1", locale: "nl-NL", preselect: ["apple-pay"] },
    customer: { email: "a@example.com", country: "nl", additionalAddresses: [{ type: "billing", address: "Dam 1" }] },
  });
  expect(client.verify({ ...SALE, orderId }, signature)).toBe(true);
  expect([
    client.verify({ ...SALE, orderId, amount: NaN }, signature),
    client.verify({ ...SALE, orderId }, null),
  ]).toEqual([false, false]);
  await bank.pay(paymentUrl);
  const refund = await client.refund(orderId, { amount: 295, currency: "EUR", lines: [lines[1]], reference: "r-1" });
  expect(await client.getRefund(refund.id ?? "")).toMatchObject({ result: "succeeded", amount: 295, reference: "r-1" });
  expect(await client.getOrder(orderId, { lines: true })).toMatchObject({
    ...{ result: "paid", amounts: { refunded: 295 }, refundIds: [refund.id] },
    transactions: [{ paymentMethod: "apple-pay" }],
    raw: { order_line_details: [{}, {}] },
  });
});

test("captures by line, voids only an unchanged order, and sees a delayed capture", async () => {
  const [byLine, voided, delayed] = [await held(), await held(), await held("delayed")];
  await client.capture(byLine.id, byLine.transactionId, { line: { id: "mug", quantity: 2 } });
  const release = (ifMatch: string) => client.void(voided.id, voided.transactionId, { amount: 1295, ifMatch });
  await expect(release('"0"')).rejects.toThrow("The order has changed");
  await release(voided.etag);
  expect(delayed.result).toBe("authorized");
  sandbox.clock.advance(DAY);
  expect(await Promise.all([byLine, voided, delayed].map(({ id }) => client.getOrder(id)))).toMatchObject([
    { result: "paid", amounts: { captured: 1000 } },
    { result: "released" },
    { result: "paid", amounts: { captured: 1295 } },
  ]);
});

test("cancels and lists orders, and lists currencies", async () => {
  const merchant = bank.addMerchant();
  const own = new CostplusClient({ ...merchant, baseUrl: ` ${merchant.baseUrl}/v1/ ` });
  const { id } = await own.createOrder(SALE);
  expect((await own.cancelOrder(id)).result).toBe("failed");
  const until = sandbox.clock.now();
  expect(await own.listOrders({ since: new Date(until.getTime() - MINUTE), until })).toMatchObject([{ id }]);
  expect(JSON.stringify(await own.listCurrencies())).toContain("SEK");
  await expect(client.getOrder(id)).rejects.toMatchObject({ status: 403 });
});

test("does not call a test order paid in production", async () => {
  const live = new CostplusClient({ ...bank.addMerchant(), environment: "production" });
  const { id } = await live.createOrder(SALE);
  await bank.pay(id);
  expect((await live.getOrder(id)).result).toBe("wrong_environment");
});

test("signs in with the key and a colon, at Cost+'s address by default", async () => {
  const own = answering({ id: "a", status: "authorized" });
  expect((await own.getOrder("a")).result).toBe("authorized");
  expect(own.calls).toMatchObject([
    [
      "https://api.costplus.online/v1/orders/a/?fields[]=amount_details",
      { headers: { authorization: "Basic dGVzdC1hcGkta2V5Og==" } },
    ],
  ]);
});

test.each([
  ["an unknown status", { id: "a", status: "on-review" }, 200, "ok", "ok"],
  ["a page", "<html>", 200, "invalid_reply", "outcome_unknown"],
  ["another order", { id: "b", status: "completed" }, 200, "invalid_reply", "ok"],
  ["a decimal amount", { id: "a", amount: 12.95 }, 200, "invalid_reply", "outcome_unknown"],
  ["an error inside a 200", { id: "a", error: { status: 400 } }, 200, "gateway_refused", "gateway_refused"],
  ["a redirect", "", 307, "invalid_reply", "outcome_unknown"],
  ["an outage", "", 503, "gateway_unreachable", "outcome_unknown"],
])("tells a refusal from no answer, and sends once, after %s", async (_, body, status, reading, refunding) => {
  const own = answering(body, status);
  expect([await verdict(own.getOrder("a")), await verdict(own.refund("a", { amount: 1 }))]).toEqual([
    reading,
    refunding,
  ]);
  expect(own.calls).toHaveLength(2);
});

test("keeps the key, the shopper, the card and the link out of logs and errors", async () => {
  const logger = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const merchant = bank.addMerchant();
  const own = new CostplusClient({ ...merchant, logger });
  const { id } = await own.createOrder({
    ...SALE,
    description: "For Maria",
    customer: { id: "maria", firstName: "Maria" },
  });
  await bank.pay(id, { card: "5544330000000037" });
  await own.getOrder(id);
  const refusal = { error: { value: "maria@ is invalid", property_path: "customer.email_address" } };
  const error = await answering(refusal, 400)
    .createOrder(SALE)
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(CostplusError);
  expect(error).toMatchObject({
    body: JSON.stringify(refusal),
    message: expect.stringContaining("customer.email_address"),
  });
  const shown = inspect([logger.debug.mock.calls, error, own], { depth: 9 });
  expect(shown).toContain("'transactions.0.status': 'completed'");
  expect(shown).not.toMatch(new RegExp(`maria|'0037'|/pay/|${merchant.apiKey}`, "i"));
});

test.each<[string, (own: CostplusClient) => Promise<unknown>]>([
  ["whole number of minor units", (own) => own.createOrder({ ...SALE, amount: 12.95 })],
  ["must add up to the amount", (own) => own.createOrder({ ...SALE, lines: [lines[0]] })],
  ["or the hold ends after 30 minutes", (own) => own.createOrder({ ...SALE, captureMode: "manual" })],
  ["a duration such as PT30M", (own) => own.createOrder({ ...SALE, expirationPeriod: "30" })],
  ["an id that Cost+ gave", (own) => own.getOrder("../search")],
  ["a void needs an amount or a line", (own) => own.void("a", "b", {})],
])("sends nothing, and says: %s", async (message, call) => {
  const own = answering({});
  await expect(call(own)).rejects.toThrow(message);
  expect(own.calls).toEqual([]);
});

test("reads a webhook as text, bytes or an object, up to a size", () => {
  const text = '{"order_id":"a","transaction_status":"completed"}';
  const hint = { event: null, orderId: "a", projectId: null, transactionId: null };
  expect([text, new TextEncoder().encode(text), JSON.parse(text)].map(parseCostplusWebhook)).toEqual([
    hint,
    hint,
    hint,
  ]);
  for (const bad of ["", "[]", { order_id: 1 }, text + " ".repeat(20_000)]) {
    expect(() => parseCostplusWebhook(bad)).toThrow("invalid_input");
  }
});
