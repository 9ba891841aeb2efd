import { expect, test } from "vitest";
import type { GatewayCall } from "../../src/model/gateway.ts";
import { useInfopayShops } from "../support/infopay-shop.ts";
import { MINUTE, states } from "../support/shop.ts";
import { infopay } from "../support/insides.ts";

const open = useInfopayShops();

const WITHOUT_TRANSFER = {
  ...{ New: "pending", Locked: "pending", PaymentCreated: "processing", Unheard: "pending" },
  ...{ Expired: "failed", Canceled: "failed", CanceledByMerchant: "failed", Rejected: "failed" },
};
const WHEN_FINAL = {
  ...{ Processed: "succeeded", ProcessedInterbank: "succeeded", Executed: "succeeded" },
  ...{ InsufficientFunds: "failed", Rejected: "failed", Cancelled: "failed", Rejected_Cancelled: "failed" },
  ...{ New: "review", WaitingForProcessing: "review", WaitingForProcessingWithFutureValue: "review" },
  ...{ PartiallyProcessed: "review", Unheard: "review" },
};

test("gives each of the 400 pairs of statuses its outcome, while the link lives and after", async () => {
  let status: object = {};
  const session = { status: "Success", sessionId: "i", sessionKey: "k" };
  const fetch = (url: unknown) =>
    Promise.resolve(Response.json(String(url).endsWith("/status") ? { status } : session));
  const gateway = infopay({ ...(await open()).settings.bank, fetch, logger: undefined });
  const operation = { kind: "sale", details: { requestId: "r", liveUntil: "1" } };
  const outcomeAt = async (now: number) => {
    const outcome = await gateway.ask({ operation, now, journal: () => undefined } as unknown as GatewayCall);
    if (outcome.state !== "pending") return outcome.state;
    return outcome.doubt === undefined ? (outcome.stage ?? "pending") : "review";
  };

  let pairs = 0;
  async function check(request: object, payment: object | undefined, live: string, after = live) {
    status = { PaymentRequestStatus: request, PaymentStatus: payment };
    expect([await outcomeAt(0), await outcomeAt(1)], JSON.stringify(status)).toEqual([live, after]);
    pairs++;
  }
  for (const [Code, alone] of Object.entries(WITHOUT_TRANSFER)) {
    for (const IsFinal of [false, true]) {
      const request = { Code, IsFinal };
      await check(request, undefined, Code === "Unheard" && IsFinal ? "review" : alone);
      for (const [code, ended] of Object.entries(WHEN_FINAL)) {
        await check(request, { Code: code, IsFinal: false }, "processing");
        await check(request, { Code: code, IsFinal: true }, ended === "failed" && !IsFinal ? "declined" : ended, ended);
      }
    }
  }
  expect(pairs).toBe(400);
});

test("turns each kind of outcome into the payment's status, attempt and review", async () => {
  const shop = await open({ checkout: { erp: undefined } });
  const code = (text: string) => ({ code: text.replace("!", ""), isFinal: text.endsWith("!") });
  const cases = [
    ["Locked", undefined, "open", "pending", []],
    ["PaymentCreated!", undefined, "processing", "pending", []],
    ["Canceled!", undefined, "open", "failed", []],
    ["Unheard!", undefined, "open", "pending", ["outcome_unknown"]],
    ["Expired!", "Processed", "processing", "pending", []],
    ["Expired!", "Executed!", "paid", "succeeded", []],
    ["PaymentCreated!", "InsufficientFunds!", "open", "failed", []],
    ["PaymentCreated", "PartiallyProcessed!", "processing", "pending", ["outcome_unknown"]],
  ] as const;
  const ids = [];
  for (const [index, [request, transfer]] of cases.entries()) {
    const { id, link } = await shop.atBank({ reference: `order-${index}` });
    shop.bank.setStatus(link, { request: code(request), payment: transfer && code(transfer) });
    ids.push({ id });
  }
  await shop.after(MINUTE);
  await shop.after(10 * MINUTE);
  const found = (await Promise.all(ids.map(shop.read))).map((payment) => [
    payment.status,
    states(payment).join().replace("sale ", ""),
    payment.reviews.map((review) => review.code),
  ]);
  expect(found).toEqual(cases.map((each) => each.slice(2)));
});
