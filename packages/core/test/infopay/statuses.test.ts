import { expect, test } from "vitest";
import { serve } from "./scripted-server.ts";

const REQUESTS = {
  New: "open",
  Locked: "open",
  PaymentCreated: "processing",
  Expired: "failed",
  Canceled: "failed",
  CanceledByMerchant: "failed",
  Rejected: "failed",
};

const FINAL_PAYMENTS = Object.entries({
  paid: ["Processed", "ProcessedInterbank", "Executed"],
  failed: ["InsufficientFunds", "Rejected", "Cancelled", "Rejected_Cancelled"],
  review: [
    "New",
    "WaitingForProcessing",
    "WaitingForProcessingWithFutureValue",
    "PartiallyProcessed",
    "Completed",
    "constructor",
  ],
}).flatMap(([result, codes]) => codes.map((code) => ({ code, result })));

async function checkoutSaying() {
  let status: unknown;
  const client = (await serve(() => ({ json: { status } }))).checkout();
  return (PaymentRequestStatus: object, PaymentStatus?: object | null) => {
    status = { PaymentRequestStatus, PaymentStatus };
    return client.status("pr-1");
  };
}

test.each(Object.entries(REQUESTS))("a request that is %s, with no transfer, is %s", async (Code, result) => {
  const ask = await checkoutSaying();
  const final = result === "failed";
  expect(await ask({ Code, IsFinal: true })).toMatchObject({ result, final, payment: null });
  expect(await ask({ Code, IsFinal: false }, null)).toMatchObject({ result, final, payment: null });
});

test("an unknown request status passes through, and is neither paid nor failed", async () => {
  const ask = await checkoutSaying();
  expect(await ask({ Code: "Paid" })).toMatchObject({ result: "open", final: false, request: { code: "Paid" } });
  expect(await ask({ Code: "Paid", IsFinal: true })).toMatchObject({ result: "review", final: false });
});

test.each(FINAL_PAYMENTS)(
  "a transfer that is $code is $result once final, whatever its request",
  async ({ code, result }) => {
    const ask = await checkoutSaying();
    for (const Code of [...Object.keys(REQUESTS), "Other"]) {
      for (const IsFinal of [true, false]) {
        const ended = await ask({ Code, IsFinal }, { Code: code, IsFinal: true });
        expect(ended).toMatchObject({ result, final: result === "paid" || IsFinal, payment: { code, final: true } });
        const going = await ask({ Code, IsFinal }, { Code: code, IsFinal: false });
        expect(going).toMatchObject({ result: "processing", final: false });
      }
    }
  },
);

test.each(FINAL_PAYMENTS)("an outgoing payment that is $code is $result once final", async ({ code, result }) => {
  const { erp, calls } = await serve((_, index) => ({
    json: { TransactionState: "Closed", TransactionStatus: { Status: code, IsFinal: [true, false, "true"][index] } },
  }));
  const client = erp();
  expect(await client.paymentStatus({ id: "a/b", kind: "single" })).toMatchObject({ result, final: true });
  expect(await client.paymentStatus({ id: "b", kind: "bulk" })).toMatchObject({ result: "processing", final: false });
  expect(await client.paymentStatus({ id: "b", kind: "bulk" })).toMatchObject({ result: "processing", final: false });
  expect(calls.slice(0, 2).map(({ url }) => url)).toEqual([
    "/api/payments/a%2Fb/status",
    "/api/bulk-payments/b/status",
  ]);
});

test("a closed outgoing payment with no status is not paid", async () => {
  const { erp } = await serve(() => ({ json: { TransactionState: "Closed" } }));
  const status = await erp().paymentStatus({ id: "p", kind: "single" });
  expect(status).toEqual({ result: "processing", final: false, state: "Closed", payment: null });
});
