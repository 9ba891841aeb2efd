import { z } from "zod";
import { type Checkout, checkOut as fillCart } from "../../../../vendure-plugin/test/support/checkout.ts";
import { startShop } from "../../../../vendure-plugin/test/support/shop.ts";
import type { Order, Take } from "../../checks/index.ts";
import { Server } from "../server.ts";
import type { Cart, Shown, Store, Way } from "../store.ts";

const paymentSchema = z.object({
  state: z.string(),
  amount: z.number(),
  transactionId: z.string(),
  refunds: z.array(z.object({ state: z.string(), total: z.number() })),
});
const orderSchema = z.object({
  state: z.string(),
  orderPlacedAt: z.string().nullable(),
  payments: z.array(paymentSchema),
});

function takeOf({ state, amount, transactionId, refunds }: z.output<typeof paymentSchema>): Take {
  return {
    charge: transactionId,
    held: state === "Authorized" ? amount : 0,
    captured: state === "Settled" ? amount : 0,
    refunded: refunds.reduce((sum, refund) => sum + (refund.state === "Settled" ? refund.total : 0), 0),
  };
}

async function readOrders(carts: readonly Checkout[]): Promise<Shown> {
  const orders: Order[] = [];
  const undone: string[] = [];
  for (const cart of carts) {
    const { state, orderPlacedAt, payments } = orderSchema.parse(await cart.order());
    orders.push({ reference: cart.code, takes: payments.map(takeOf) });
    if (payments.length === 0 || state === "Cancelled") continue;
    if (orderPlacedAt === null) undone.push(`${cart.code} has a payment, and was never placed.`);
    if ((await cart.allocated()) !== 1) undone.push(`The goods of ${cart.code} are not allocated once.`);
  }
  return { orders, undone };
}

export async function openVendure(): Promise<Store> {
  const shop = await startShop("postgres");
  const server = new Server(shop.server);
  const carts: Checkout[] = [];

  async function checkOut({ account, capture }: Way): Promise<Cart> {
    const cart = await fillCart(shop);
    carts.push(cart);
    const holding = account === "card" ? "hold" : `${account}-hold`;
    const { payUrl, amount } = await cart.start(capture === "manual" ? holding : account);
    return {
      ...{ reference: cart.code, payUrl, amount },
      capture: () => cart.settle(),
      refund: (part) => cart.refund(part),
      cancel: cart.cancelOrder,
    };
  }

  return {
    sandbox: shop.sandbox,
    ledgerUrl: shop.databaseUrl,
    servers: [server],
    checkOut,
    advance(ms): Promise<void> {
      shop.advance(ms);
      return Promise.resolve();
    },
    work: () => shop.ledger("reconcile"),
    read: () => readOrders(carts),
    stop: () => Promise.allSettled([server.kill()]).then(shop.stop),
  };
}
