import type { Payment } from "@stotinka/core";
import { expect } from "vitest";
import type { Checkout, PlatformDriver, PlatformOrder } from "./platform-suite.ts";

export interface Settled {
  /** What moved, as "kind amount". */
  bank: string[];
  status: string;
  reviews?: string[];
  orders: Partial<PlatformOrder>[];
}

/** Runs the job until the bank's books, the ledger and the platform all agree with `expected`. */
export async function expectSettled<Own extends Checkout>(
  driver: Pick<PlatformDriver<Own>, "advance" | "ledger" | "orders">,
  checkout: Own,
  books: (payment: Payment) => string[],
  expected: Settled,
) {
  const look = async () => {
    await driver.advance(0);
    const payment = await driver.ledger(checkout);
    return {
      bank: books(payment),
      ledger: payment.operations
        .filter(({ state }) => state === "succeeded")
        .map(({ kind, amount }) => `${kind} ${amount}`),
      status: payment.status,
      reviews: payment.reviews.map(({ code }) => code),
      orders: await driver.orders(checkout),
    };
  };
  await expect.poll(look, { interval: 100 }).toEqual({
    reviews: [],
    ...expected,
    ledger: expected.bank,
    orders: expected.orders.map((order) => ({ payments: 1, held: 0, captured: 0, refunded: 0, ...order })),
  });
}
