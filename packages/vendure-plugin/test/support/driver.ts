import { expect } from "vitest";
import type { PlatformDriver } from "../../../testing/test/platform-suite.ts";
import type { TransferDriver } from "../../../testing/test/transfer-suite.ts";
import { type Checkout, checkOut } from "./checkout.ts";
import type { Shop } from "./shop.ts";

interface Money {
  state: string;
  amount: number;
  total: number;
}

interface Own {
  cart: Checkout;
  id: string;
  amount: number;
  payUrl: string;
}

const STATES: Record<string, "awaiting" | "paid" | "released"> = {
  AwaitingTransfer: "awaiting",
  PaymentSettled: "paid",
  Cancelled: "released",
};

const sum = (rows: Money[], wanted: string, field: "amount" | "total") =>
  rows.filter(({ state }) => state === wanted).reduce((total, row) => total + row[field], 0);

export function vendureDriver(shop: Shop, origins = [shop.url]): PlatformDriver<Own> & TransferDriver<Own> {
  return {
    sandbox: shop.sandbox,
    origins,
    async checkOut({ capture, account }: { capture: string; account?: string }) {
      const cart = await checkOut(shop);
      const holding = account === undefined ? "hold" : `${account}-hold`;
      const { id, amount, payUrl } = await cart.start(capture === "manual" ? holding : (account ?? "card"));
      return { cart, id, amount, payUrl };
    },
    async orders({ cart }) {
      const { orderPlacedAt, payments } = await cart.order();
      if (orderPlacedAt === null) {
        expect(payments).toEqual([]);
        return [];
      }
      const refunds = payments.flatMap((payment: { refunds: Money[] }) => payment.refunds);
      const [held, captured] = [sum(payments, "Authorized", "amount"), sum(payments, "Settled", "amount")];
      return [{ payments: payments.length, held, captured, refunded: sum(refunds, "Settled", "total") }];
    },
    iban: shop.iban,
    async orderState({ cart }) {
      const { state, payments } = await cart.order();
      const found = STATES[state] ?? "none";
      const seen = { payments: payments.length, allocated: await cart.allocated(), placed: cart.placements().length };
      const expected = {
        payments: Number(found === "paid"),
        allocated: Number(found === "paid" || found === "awaiting"),
        placed: Number(found !== "none"),
      };
      expect(seen).toEqual(expected);
      return found;
    },
    async isEditable({ cart }) {
      await cart.moveTo("AddingItems");
      return (await cart.add(cart.variantId)).id === cart.id;
    },
    approvalUrl: async ({ cart }) => (await cart.ledger())[0].operations.at(-1)?.approvalUrl ?? null,
    ledger: ({ id }) => shop.ledger("get", id),
    async advance(ms) {
      shop.advance(ms);
      await shop.ledger("reconcile");
    },
    capture: ({ cart }) => cart.settle(),
    refund: ({ cart }, amount) => cart.refund(amount).catch(String),
    cancel: ({ cart }) => cart.cancelOrder(),
    async editCart({ cart }) {
      await cart.moveTo("AddingItems");
      await cart.add(cart.variantId);
    },
    sellOut: ({ cart }) => cart.setStock(0),
    events: ({ cart, id }) =>
      Promise.resolve(shop.events(cart.code).flatMap(({ paymentId, type }) => (paymentId === id ? [type] : []))),
  };
}
