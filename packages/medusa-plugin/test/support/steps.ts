import { expect } from "vitest";
import { bankBooks, payAtBank, postReturn } from "../../../testing/test/shopper.ts";
import type { Cart, Store } from "./driver.ts";

export const MINUTE = 60_000;

export async function pay(store: Store, { payUrl }: { payUrl: string }) {
  return postReturn(await payAtBank(store.sandbox, payUrl));
}

export async function paidCart(store: Store, capture = "automatic") {
  const cart = await store.checkOut({ capture });
  await pay(store, cart);
  return cart;
}

/** The bank's, the ledger's and Medusa's view of a cart. */
export async function standing(store: Store, cart: Cart) {
  const payment = await store.ledger(cart);
  return {
    bank: bankBooks(store.sandbox, payment),
    status: payment.status,
    reviews: payment.reviews.map(({ code }) => code),
    orders: await store.orders(cart),
  };
}

/** Runs the job until a cart stands as expected. */
export async function comesTo(store: Store, cart: Cart, expected: object) {
  const look = async () => {
    await cart.server.inside("payments", "reconcile");
    return standing(store, cart);
  };
  await expect.poll(look, { interval: 300 }).toEqual({ reviews: [], ...expected });
}

export function order(amounts: { payments?: number; held?: number; captured?: number; refunded?: number } = {}) {
  return { payments: 1, held: 0, captured: 0, refunded: 0, ...amounts };
}

export const PAID = { bank: ["sale 2399"], status: "paid", reviews: [], orders: [order({ captured: 2399 })] };
export const UNPAID = { bank: [], status: "open", reviews: [], orders: [] };
export const REFUNDED = {
  bank: ["sale 2399", "refund 2399"],
  status: "refunded",
  orders: [order({ captured: 2399, refunded: 2399 })],
};
