import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const vectors = new URL("../../../../../shared/vectors/comfino/create-order.json", import.meta.url);
const sha3 = (input: string) => createHash("sha3-256").update(input).digest("hex");

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
});
afterAll(() => sandbox.close());

const order = {
  orderId: "1",
  returnUrl: "https://shop.example/back",
  loanParameters: { amount: 10_000 },
  cart: { products: [{ name: "Tom & Co", quantity: 2, price: 5000 }], totalAmount: 10_000 },
  customer: { firstName: "Jan", lastName: "Nowak", email: "j@example.com", phoneNumber: "500600700", ip: "192.0.2.1" },
};

async function post(apiKey: string, body: string, headers: object) {
  const init = { method: "POST", body, headers: { "Api-Key": apiKey, "Content-Type": "application/json", ...headers } };
  const response = await fetch(`${sandbox.comfino.baseUrl}/v1/orders`, init);
  return { status: response.status, json: JSON.parse((await response.text()) || "null") };
}

function create(apiKey: string, changes: object = {}, headers: object = {}) {
  const body = { ...order, ...changes };
  const [cart, customer] = [sha3(JSON.stringify(body.cart)), sha3(JSON.stringify(body.customer))];
  return post(apiKey, JSON.stringify(body), {
    "Comfino-Cart-Hash": cart,
    "Comfino-Customer-Hash": customer,
    "Comfino-Order-Signature": sha3(cart + customer + apiKey),
    ...headers,
  });
}

test.skipIf(!existsSync(vectors))("takes every order as the official client sends it", async () => {
  const { apiKey } = sandbox.comfino.addMerchant({ apiKey: "test-api-key" });
  for (const { name, input, expected } of JSON.parse(readFileSync(vectors, "utf8")).vectors) {
    expect((await post(apiKey, expected.body, expected.headers)).status, name).toBe(input.validateOnly ? 200 : 201);
  }
});

test.each<[string, object, object, number, string]>([
  ["another key", {}, { "Api-Key": "other" }, 401, "Unauthorized"],
  ["a wrong signature", {}, { "Comfino-Order-Signature": "0" }, 401, "signature"],
  ["a hash of unescaped JSON", { cart: { ...order.cart, category: "Łóżka/inne" } }, {}, 400, "cart hash"],
  ["another currency", {}, { "Api-Currency": "EUR" }, 400, "currency"],
  ["a cart that does not add up", { cart: { ...order.cart, deliveryCost: 1 } }, {}, 400, "add up"],
  ["a loan of another amount", { loanParameters: { amount: 9000 } }, {}, 400, "loanParameters.amount"],
  ["an unknown term", { loanParameters: { amount: 10_000, type: "PAY_LATER", term: 9 } }, {}, 400, "term"],
  [
    "a Polish phone with its prefix",
    { customer: { ...order.customer, phoneNumber: "+48500600700" } },
    {},
    400,
    "phone",
  ],
  ["no IP address", { customer: { ...order.customer, ip: undefined } }, {}, 400, "customer.ip"],
  ["a long id", { orderId: "x".repeat(37) }, {}, 400, "orderId"],
])("refuses %s", async (_, changes, headers, status, complaint) => {
  const reply = await create(sandbox.comfino.addMerchant().apiKey, changes, headers);
  expect([reply.status, JSON.stringify(reply.json)]).toEqual([status, expect.stringContaining(complaint)]);
});

test("gives the same order for the same bytes only, and keeps merchants apart", async () => {
  const [one, two] = [sandbox.comfino.addMerchant(), sandbox.comfino.addMerchant()];
  const first = await create(one.apiKey);
  expect(await create(one.apiKey)).toEqual(first);
  expect((await create(one.apiKey, { promoCode: "A" })).status).toBe(400);
  expect((await create(two.apiKey)).json.applicationUrl).not.toBe(first.json.applicationUrl);
  expect(await (await fetch(first.json.applicationUrl)).text()).toContain("2 × Tom &amp; Co");
});

test("signs and PUTs each status, repeats it until it gets a 200, and books the loan and its end", async () => {
  const { comfino: lender, clock } = sandbox;
  const { apiKey, merchant } = lender.addMerchant();
  const heard: string[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const genuine = request.method === "PUT" && request.headers["cr-signature"] === sha3(apiKey + body);
      response.writeHead(heard.push(genuine ? JSON.parse(body).status : "forged") === 1 ? 204 : 200).end();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });

  const { json } = await create(apiKey, { notifyUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` });
  expect(await lender.pay(json.applicationUrl)).toEqual({ returnUrl: order.returnUrl });
  await lender.resign(json.applicationUrl);
  await lender.pay(json.applicationUrl);
  clock.advance(60_000);
  await lender.notifications.deliver();
  expect(heard).toEqual(["CREATED", "WAITING_FOR_CONFIRMATION", "ACCEPTED", "RESIGN", "CREATED"]);
  expect(lender.movements()).toEqual(
    ["sale", "void"].map((kind) => ({ merchant, reference: "1", kind, amount: 10_000, currency: "PLN" })),
  );
});

test("acts on a request whose reply it drops, and not on one that it drops or fails", async () => {
  const { comfino: lender } = sandbox;
  const { apiKey, merchant } = lender.addMerchant();
  for (const fault of ["drop_request", "http_error", "drop_reply"] as const) {
    lender.inject({ fault, call: "createOrder" });
    const status = await create(apiKey, { orderId: fault }).then(
      (reply) => reply.status,
      () => 0,
    );
    expect(status).toBe(fault === "http_error" ? 503 : 0);
  }
  expect(lender.applications().filter((each) => each.merchant === merchant)).toMatchObject([{ orderId: "drop_reply" }]);
  expect(() => {
    lender.inject({ fault: "delay" });
  }).toThrow("delay needs delayMs");
});
