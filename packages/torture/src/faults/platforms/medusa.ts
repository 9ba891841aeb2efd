import type { Payment } from "@stotinka/core";
import { z } from "zod";
import { openStore } from "../../../../medusa-plugin/test/support/driver.ts";
import type { Order, Take } from "../../checks/index.ts";
import { Server } from "../server.ts";
import type { Cart, Shown, Store, Way } from "../store.ts";
import { withoutWithdrawals } from "./takes.ts";

const cents = z.number().transform((amount) => Math.round(amount * 100));
const rowsSchema = z
  .array(z.object({ amount: z.number() }))
  .transform((rows) => cents.parse(rows.reduce((sum, { amount }) => sum + amount, 0)));
const paymentSchema = z.object({
  amount: cents,
  canceled_at: z.string().nullable(),
  data: z.object({ charge_id: z.string() }),
  captures: rowsSchema,
  refunds: rowsSchema,
});
const collectionSchema = z.object({
  captured_amount: cents.nullable(),
  refunded_amount: cents.nullable(),
  payments: z.array(paymentSchema),
});
const orderSchema = z.object({
  email: z.string(),
  status: z.string(),
  cart: z.object({ completed_at: z.string().nullable() }).nullish(),
  items: z.array(z.object({ id: z.string() })),
  transactions: rowsSchema,
  payment_collections: z.array(collectionSchema),
});
type MedusaOrder = z.output<typeof orderSchema>;

const FIELDS = [
  ...["email", "status", "cart.completed_at", "items.id", "transactions.*"],
  ...["*", "payments.*", "payments.captures.*", "payments.refunds.*"].map((field) => `payment_collections.${field}`),
];

function takesOf({ payment_collections }: MedusaOrder): Take[] {
  return payment_collections
    .flatMap(({ payments }) => payments)
    .map(({ data, amount, canceled_at, captures, refunds }) => ({
      charge: data.charge_id,
      held: canceled_at === null && captures === 0 ? amount : 0,
      captured: captures,
      refunded: refunds,
    }));
}

/** Medusa commits an order in many pieces. */
function missingPieces(order: MedusaOrder, reservations: number, isWanted: boolean): string[] {
  const [collection] = order.payment_collections;
  const { captured = 0, refunded = 0 } = takesOf(order)[0] ?? {};
  const totals = [collection?.captured_amount ?? 0, collection?.refunded_amount ?? 0];
  const pieces = {
    "a completed cart": order.cart?.completed_at != null,
    "one reservation of its goods": reservations === 1 || order.status === "canceled" || !isWanted,
    "the transactions of its payment": order.transactions === captured - refunded,
    "the totals of its payment": totals[0] === captured && totals[1] === refunded,
  };
  return Object.entries(pieces).flatMap(([piece, isThere]) => (isThere ? [] : piece));
}

export async function openMedusa(): Promise<Store> {
  const store = await openStore({ alone: true });
  const { sandbox, main, databaseUrl: ledgerUrl } = store;
  const server = new Server(main.process);
  /** Orders are found by the shopper's address, so that one with no link to its cart shows too. */
  const references = new Map<string, string>();
  const unwanted = new Set<string>();

  async function checkOut(way: Way): Promise<Cart> {
    const cart = await store.checkOut(way);
    references.set(cart.email, cart.id);
    return {
      reference: cart.id,
      payUrl: cart.payUrl,
      amount: cart.amount,
      capture: (amount) => store.capture(cart, amount),
      refund: (amount) => store.refund(cart, amount),
      cancel(): Promise<unknown> {
        unwanted.add(cart.id);
        return store.cancel(cart);
      },
    };
  }

  async function read(payments: readonly Payment[]): Promise<Shown> {
    const found = z.array(orderSchema).parse(await store.graph("order", FIELDS, {}));
    const reservationsSchema = z.array(z.object({ line_item_id: z.string() }));
    const reserved = reservationsSchema.parse(await store.graph("reservation", ["line_item_id"], {}));
    const orders: Order[] = [];
    const undone: string[] = [];
    for (const order of found) {
      const reference = references.get(order.email) ?? order.email;
      if (orders.some((each) => each.reference === reference)) undone.push(`${reference} has a second order.`);
      orders.push({ reference, takes: takesOf(order).map((take) => withoutWithdrawals(take, payments)) });
      const reservations = reserved.filter(({ line_item_id }) => line_item_id === order.items[0]?.id).length;
      const missing = missingPieces(order, reservations, !unwanted.has(reference));
      if (missing.length > 0) undone.push(`An order of ${reference} lacks ${missing.join(", ")}.`);
    }
    const lines = new Set(found.flatMap(({ items }) => items.map(({ id }) => id)));
    const stray = reserved.filter(({ line_item_id }) => !lines.has(line_item_id));
    return {
      orders,
      undone: [...undone, ...stray.map(({ line_item_id }) => `${line_item_id} is reserved for no order.`)],
    };
  }

  return {
    ...{ sandbox, ledgerUrl, servers: [server], checkOut, read },
    async advance(ms): Promise<void> {
      await store.moveClock(ms);
      // Medusa stamps its rows by the machine's clock.
      for (const table of ["capture", "refund", "order_transaction"]) {
        await main.inside(
          "__pg_connection__",
          "raw",
          `update ${table} set created_at = created_at - interval '${ms} ms'`,
        );
      }
    },
    work: () => main.inside("payments", "reconcile"),
    stop: () => Promise.allSettled([server.kill()]).then(store.stop),
  };
}
