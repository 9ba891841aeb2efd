import { expect, test } from "vitest";
import { gate } from "../support/gate.ts";
import { FAILED, openScriptedShop, PENDING, SUCCEEDED } from "../support/scripted-shop.ts";
import { DAY, HOUR, MINUTE, states, verdict, visit } from "../support/shop.ts";

async function attempted() {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  return { shop, payment, ...(await shop.attempt(payment)) };
}

test("sends a reload to the same link while that is live", async () => {
  const { shop, payment } = await attempted();
  const first = `https://gateway.example/${(await shop.read(payment)).operations[0]?.id ?? ""}`;
  expect(await visit(payment.payUrl)).toMatchObject({ status: 303, location: first });
  shop.clock.advance(HOUR);
  expect((await visit(payment.payUrl)).location).not.toBe(first);
  expect(shop.begun.map((call) => call.payment.customer?.ip)).toEqual(["127.0.0.1", "127.0.0.1"]);
});

test("keeps watching an attempt that the gateway did not answer", async () => {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  shop.script.begin = () => Promise.reject(new Error("timeout"));
  expect((await visit(payment.payUrl)).status).toBe(503);
  shop.script.ask = () => SUCCEEDED;
  await shop.after(MINUTE);
  expect(await shop.read(payment)).toMatchObject({ status: "paid" });
});

test("asks when a browser comes back with no verdict, but no more often than the gateway allows", async () => {
  const { shop, returnUrl } = await attempted();
  expect((await visit(returnUrl)).title).toBe("Waiting for the bank");
  shop.script.ask = () => SUCCEEDED;
  expect((await visit(returnUrl)).title).toBe("Waiting for the bank");
  expect(shop.askedAt).toHaveLength(1);
  shop.clock.advance(MINUTE);
  expect((await visit(returnUrl)).location).toBe(shop.returnUrl);
});

test("acknowledges a webhook once it is stored, without waiting for the shop", async () => {
  const slow = gate();
  const shop = await openScriptedShop({ onChange: slow.pass });
  const payment = await shop.start();
  const { notify } = await shop.attempt(payment);
  expect(await notify(SUCCEEDED)).toMatchObject({ status: 200, text: "OK" });
  await slow.reached;
  slow.open();
  await notify(FAILED);
  expect(states(await shop.read(payment))).toEqual(["sale succeeded"]);
});

test("does not acknowledge a webhook that is forged or about nothing", async () => {
  const { shop, payment, webhookUrl } = await attempted();
  expect((await visit(webhookUrl, { method: "PUT", body: "forged" })).status).toBe(401);
  expect((await visit(`${shop.publicUrl}/webhook/card`, { method: "POST", body: "{}" })).status).toBe(404);
  expect(states(await shop.read(payment))).toEqual(["sale pending"]);
});

test("takes no other payment while a transfer is under way, and opens again if it fails", async () => {
  const { shop, payment, comeBack } = await attempted();
  expect((await comeBack({ state: "pending", stage: "processing" })).title).toBe("Your payment is under way");
  expect((await visit(payment.payUrl)).title).toBe("Your payment is under way");
  expect(await shop.start()).toMatchObject({ id: payment.id });
  expect(await verdict(shop.start({ amount: 1 }))).toBe("already_paid");
  await comeBack(FAILED);
  expect(shop.changes.map(({ status }) => status)).toEqual(["processing", "open"]);
  await shop.attempt(payment);
  expect(shop.begun[1]?.payment.customer?.email).toBe("maria@example.com");
});

test("lets a transfer outlast the expiry, asked about at least every six hours", async () => {
  const { shop, payment, comeBack } = await attempted();
  await comeBack({ state: "pending", stage: "processing" });
  await shop.after(3 * DAY);
  expect(await shop.read(payment)).toMatchObject({ status: "processing" });
  shop.script.ask = () => SUCCEEDED;
  await shop.after(6 * HOUR);
  expect(await shop.read(payment)).toMatchObject({ status: "paid", reviews: [] });
});

test("follows a hint about a failed attempt until the gateway answers", async () => {
  const { shop, payment, comeBack } = await attempted();
  await comeBack(FAILED);
  shop.script.ask = () => Promise.reject(new Error("timeout"));
  await comeBack(PENDING);
  shop.script.ask = () => SUCCEEDED;
  await shop.after(MINUTE);
  expect(await shop.read(payment)).toMatchObject({ status: "paid" });
});

test("asks again when a hint overtakes the answer to an earlier question", async () => {
  const { shop, payment, notify } = await attempted();
  const slow = gate();
  shop.script.ask = () => slow.pass().then(() => FAILED);
  const asking = shop.after(MINUTE);
  await slow.reached;
  shop.script.ask = () => SUCCEEDED;
  await notify(PENDING);
  slow.open();
  await asking;
  await shop.after(MINUTE);
  expect(await shop.read(payment)).toMatchObject({ status: "paid" });
});

test("puts money in another currency before a person, and adds it to no total", async () => {
  const { shop, payment, comeBack } = await attempted();
  await comeBack({ state: "succeeded", moved: { amount: 4990, currency: "USD" } });
  expect(await shop.read(payment)).toMatchObject({
    status: "open",
    captured: 0,
    charges: [{ currency: "USD", stray: true }],
    reviews: [{ code: "amount_mismatch" }],
  });
});

test("shows a person an answer that casts doubt on a failed attempt", async () => {
  const { shop, payment, comeBack } = await attempted();
  await comeBack(FAILED);
  await comeBack({ state: "pending", doubt: "Approved, without an amount." });
  expect(await shop.reviews(payment)).toEqual(["outcome_unknown"]);
});
