import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { startSandbox } from "@stotinka/sandbox";
import { afterAll, expect, onTestFinished, test } from "vitest";

const sandbox = await startSandbox();
afterAll(() => sandbox.close());
const bank = sandbox.costplus;
const { apiKey, merchantId } = bank.addMerchant();
const SALE = { amount: 1295, currency: "EUR" };
const MINUTE = 60_000;

async function call(method: string, path: string, body?: object, user = `${apiKey}:`) {
  const headers = { authorization: `Basic ${btoa(user)}`, "content-type": "application/json" };
  const response = await fetch(`${bank.baseUrl}/v1${path}`, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, json: JSON.parse((await response.text()) || "null") };
}

async function create(more: object = {}): Promise<{ id: string; order_url: string }> {
  return (await call("POST", "/orders/", { ...SALE, ...more })).json;
}

test("wants the colon after the key, takes paths with or without a slash, and keeps websites apart", async () => {
  const { id } = await create();
  const users = [`${apiKey}:`, apiKey, `${bank.addMerchant().apiKey}:`];
  const replies = await Promise.all(users.map((user) => call("GET", `/orders/${id}`, undefined, user)));
  expect(replies.map(({ status }) => status)).toEqual([200, 401, 403]);
  expect(replies[0]?.json).toMatchObject({ flags: ["is-test"], expiration_period: "PT30M" });
  expect(replies[0]?.json).not.toHaveProperty("amount_details");
});

const line = { type: "physical", name: "Mug", quantity: 2, amount: 1295, currency: "EUR", merchant_order_line_id: "1" };

test.each([
  [{ amount: 12.95 }, "amount"],
  [{ currency: "eur" }, "currency"],
  [{ locale: "bg-BG" }, "locale"],
  [{ returnUrl: "https://shop.example" }, "returnUrl"],
  [{ capture_mode: "delayed" }, "expiration_period"],
  [{ payment_methods: ["swish"] }, "payment_methods"],
  [{ payment_methods: ["vipps-mobilepay"], capture_mode: "manual" }, "payment_methods"],
  [{ order_lines: [line] }, "order_lines"],
])("refuses an order with %j", async (more, property_path) => {
  expect(await create(more)).toMatchObject({ error: { status: 400, property_path } });
});

test("allows one capture, on the transaction that holds the money, and refunds up to it", async () => {
  const { id } = await create({ capture_mode: "manual", merchant_order_id: "ours" });
  await bank.decline(id);
  await bank.pay(id);
  const [failed, held]: [{ id: string }, { id: string }] = (await call("GET", `/orders/${id}/`)).json.transactions;
  const steps: [string, object][] = [
    ["refunds/", { amount: 1 }],
    [`transactions/${failed.id}/captures/`, {}],
    [`transactions/${held.id}/captures/amount`, { amount: 1000 }],
    [`transactions/${held.id}/captures/amount`, { amount: 295 }],
    [`transactions/${held.id}/voids/amount`, { amount: 295 }],
    ["refunds/", { amount: 600, merchant_order_id: "back" }],
    ["refunds/", { amount: 600, merchant_order_id: "back" }],
  ];
  const statuses = [];
  for (const [path, body] of steps) statuses.push((await call("POST", `/orders/${id}/${path}`, body)).status);
  expect(statuses).toEqual([400, 400, 200, 400, 400, 201, 400]);
  expect((await call("DELETE", `/orders/${id}/`)).status).toBe(400);
  expect(bank.movements().filter(({ orderId }) => orderId === id)).toMatchObject([
    { merchant: merchantId, kind: "authorize", amount: 1295, currency: "EUR", reference: "ours" },
    { kind: "capture", amount: 1000, reference: null },
    { kind: "refund", amount: 600, reference: "back" },
  ]);
});

test("ends an unpaid order, and a hold, with the order's period", async () => {
  const [unpaid, held] = [await create(), await create({ capture_mode: "manual" })];
  await bank.pay(held.order_url);
  sandbox.clock.advance(30 * MINUTE);
  await expect(bank.pay(unpaid.order_url)).rejects.toThrow("expired");
  expect(await (await fetch(unpaid.order_url)).text()).not.toContain('id="pay"');
  expect(bank.order(held.id)).toMatchObject({ status: "completed", held: 0, captured: 0 });
});

test("tries a webhook eleven times, two minutes apart, and then loses it", async () => {
  const server = createServer((_, response) => response.writeHead(500).end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  const { id } = await create({ webhook_url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` });
  await bank.cancel(id);
  for (let round = 0; round < 12; round++) {
    sandbox.clock.advance(2 * MINUTE);
    await bank.notifications.deliver();
  }
  const notice = bank.notifications.list().at(-1);
  expect(notice).toMatchObject({ state: "lost", answers: Array(11).fill(500) });
  expect(JSON.parse(notice?.body ?? "")).toEqual({ event: "status_changed", order_id: id, project_id: merchantId });
});

test("acts before it drops a reply, and not before it drops a request", async () => {
  for (const [fault, status] of [
    ["drop_request", "new"],
    ["drop_reply", "cancelled"],
  ] as const) {
    const { id } = await create();
    bank.inject({ fault, call: "cancel" });
    await expect(call("DELETE", `/orders/${id}/`)).rejects.toThrow();
    expect(bank.order(id).status).toBe(status);
  }
  expect(() => {
    bank.inject({ fault: "delay" });
  }).toThrow("delay needs delayMs");
});
