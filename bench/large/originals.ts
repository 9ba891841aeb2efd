import assert from "node:assert/strict";
import type { Payment } from "@stotinka/core";
import { APPROVED, DECLINED, type Fields, fieldsOf, replyTo } from "../bank.ts";
import { formOn, openPayPage, openShop, returnOf, startPayment } from "../shop.ts";

export const DAY = 86_400_000;

/** Makes real payments with different ends, and lets time close them. Gives twenty ids, each as often as it is common. */
export async function makeOriginals(database: string, createdAt: number): Promise<string[]> {
  let now = createdAt;
  const payments = await openShop(database, {
    now: () => new Date(now),
    card: { fetch: (_url, init) => Promise.resolve(Response.json(replyTo(fieldsOf(init)).fields)) },
  });
  async function tried(...results: readonly Fields[]): Promise<Payment> {
    const payment = await startPayment(payments);
    for (const result of results) {
      await payments.handle(returnOf(replyTo(formOn(await openPayPage(payments, payment)), result)));
    }
    return payment;
  }

  try {
    const mix = [
      [13, "paid", await tried(APPROVED)],
      [2, "paid", await tried(DECLINED, APPROVED)],
      [1, "refunded", await payments.refund((await tried(APPROVED)).id, { key: "refund" })],
      [1, "cancelled", await payments.cancel((await tried()).id)],
      [1, "expired", await tried(DECLINED)],
      [2, "expired", await tried()],
    ] as const;
    now += 2 * DAY;
    await payments.reconcile();
    for (const [, status, { id }] of mix) assert.equal((await payments.get(id)).status, status);
    return mix.flatMap(([share, , { id }]) => Array<string>(share).fill(id));
  } finally {
    await payments.close();
  }
}
