import { expect, test } from "vitest";
import type { GatewayCall, InboundMessage, Outcome } from "../../src/model/gateway.ts";
import { FAILED, openScriptedShop, PENDING, SUCCEEDED } from "../support/scripted-shop.ts";
import { chargeId, MINUTE, states } from "../support/shop.ts";

test("a grant that a cancellation overtakes while it is being read pays nothing", async () => {
  let meanwhile: (() => Promise<unknown>) | undefined;
  async function read({ body }: InboundMessage, { operation }: GatewayCall): Promise<Outcome> {
    const overtake = meanwhile;
    meanwhile = undefined;
    await overtake?.();
    return operation.state === "failed" ? FAILED : JSON.parse(body.toString());
  }
  const shop = await openScriptedShop({}, { read });
  const payment = await shop.start();
  const { notify } = await shop.attempt(payment);
  meanwhile = () => notify(FAILED);
  expect((await notify(SUCCEEDED)).status).toBe(200);
  expect(states(await shop.read(payment))).toEqual(["sale failed"]);
});

test.for([
  [FAILED, "sale failed"],
  [SUCCEEDED, "sale succeeded"],
] as const)("a success that a failure overtakes on its way is asked for again", async ([lastWord, state]) => {
  const shop = await openScriptedShop();
  const payment = await shop.start();
  const { notify } = await shop.attempt(payment);
  shop.script.ask = () => notify(FAILED).then(() => SUCCEEDED);
  await shop.after(MINUTE);
  shop.script.ask = () => lastWord;
  await shop.after(2 * MINUTE);
  expect(states(await shop.read(payment))).toEqual([state]);
});

test("a refund of ours that shows in a total while that is being read is booked once", async () => {
  const shop = await openScriptedShop({}, { capabilities: { askAfterSuccess: true } });
  const { id } = await shop.start();
  await (await shop.attempt(await shop.read({ id }))).notify(SUCCEEDED);
  const parentId = chargeId(await shop.read({ id }));
  shop.script.ask = async ({ family }) => {
    await shop.payments.refund(id, { key: "r", amount: 1000 });
    const total = { kind: "refund", gatewayReference: "total", parentId, amount: 1000, currency: "EUR" } as const;
    return { ...PENDING, reported: family.length === 1 ? [total] : [] };
  };
  await shop.payments.recheck(id);
  await shop.after(0);
  await shop.after(2 * MINUTE);
  expect([(await shop.read({ id })).refunded, shop.askedAt.length]).toEqual([1000, 2]);
});
