import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { CostplusClient, parseCostplusWebhook } from "@stotinka/core/costplus";
import { describe, expect, test } from "vitest";
import { costplusSignature } from "../../src/gateways/costplus/signature.ts";

const folder = fileURLToPath(new URL("../../../../../shared/vectors/costplus/", import.meta.url));
const json = (name: string) => JSON.parse(readFileSync(folder + name, "utf8"));

type Call = (client: CostplusClient, body: { id: string }) => Promise<unknown>;
const create: Call = (client) => client.createOrder({ amount: 1295, currency: "EUR" });
const read: Call = (client, { id }) => client.getOrder(id);
const webhook: Call = (_, body) => Promise.resolve(parseCostplusWebhook(JSON.stringify(body)));
const PAYING = "d291f03f-a406-428a-967a-4895a46e03fd";
const HINTED = "b9ae6d70-1234-5678-9abc-def012345678";

const SAMPLES: Record<string, [Call, object]> = {
  "created, with a transaction": [
    (client) => client.createOrder({ amount: 1295, currency: "EUR", preselect: ["credit-card"] }),
    { result: "pending", paymentUrl: "https://api.nopayn.co.uk/redirect/e3ed069e/" },
  ],
  "created, no transactions key": [
    create,
    { result: "pending", paymentUrl: expect.stringMatching(/select-payment-method/) },
  ],
  completed: [read, { result: "paid", reference: "my-order-id-1", amount: 1295 }],
  "completed but only authorised": [read, { result: "authorized", isTest: true, transactionId: PAYING }],
  "first attempt failed, second paid": [read, { result: "paid", transactionId: PAYING }],
  error: [read, { result: "pending", transactionId: null }],
  refund: [(client) => client.refund("order", { amount: 100 }), { result: "pending", id: "ref_abc123" }],
  "API error": [create, { code: "gateway_refused", status: 400, detail: "amount is required" }],
  "API error with message": [create, { code: "login_refused", status: 401, detail: "Unauthorized" }],
  "webhook: order": [webhook, { event: "status_changed", orderId: HINTED }],
  "webhook: transaction": [webhook, { event: "transaction_status_changed", orderId: HINTED }],
};

describe.runIf(existsSync(folder))("Cost+'s vectors", () => {
  test("signatures are those of its SDK", () => {
    expect.assertions(7);
    for (const { name, input, expected } of json("signatures.json").vectors) {
      expect(costplusSignature(input.apiKey, input), name).toBe(expected.signature);
    }
  });

  test("verdicts are those of its SDK", () => {
    expect.assertions(8);
    for (const { name, input, expected } of json("verification.json").vectors) {
      expect(new CostplusClient({ apiKey: input.apiKey }).verify(input, input.signature), name).toBe(expected.valid);
    }
  });

  test("each sample means what it should", async () => {
    expect.assertions(Object.keys(SAMPLES).length);
    for (const { name, httpStatus: status, body } of json("samples.json").samples) {
      const client = new CostplusClient({
        apiKey: "key",
        fetch: () => Promise.resolve(Response.json(body, { status })),
      });
      const [call, expected = {}] = SAMPLES[name] ?? [];
      expect(await call?.(client, body).catch((error: unknown) => error), name).toMatchObject(expected);
    }
  });
});
