import type { BigNumberInput } from "@medusajs/framework/types";
import type { Payment } from "@stotinka/core";
import { formatMoney } from "@stotinka/core/internal";
import { toMinor } from "../money.ts";
import { readOne } from "../query.ts";
import { type Collection, standIn } from "./collection.ts";

// Medusa itself compares no amounts.

function paid({ amount, currency }: Payment): string {
  return `${formatMoney(amount, currency)} was paid`;
}

function compare(payment: Payment, what: string, amount: BigNumberInput, code: string): string | undefined {
  const currency = code.toUpperCase();
  const minor = toMinor(amount, currency);
  if (minor === payment.amount && currency === payment.currency) return undefined;
  return `${paid(payment)}, but the ${what} now comes to ${formatMoney(minor, currency)}.`;
}

export async function readOutstanding(orderId: string): Promise<BigNumberInput> {
  const fields = ["total", "summary"];
  const order = await readOne<{ summary?: { pending_difference?: BigNumberInput } }>("order", orderId, fields);
  return order?.summary?.pending_difference ?? 0;
}

/** Why the payment is not the cart's total right now, if it is not. */
export async function describeCartMisfit(payment: Payment, cartId: string): Promise<string | undefined> {
  const fields = ["currency_code", "total"];
  const cart = await readOne<{ currency_code: string; total: BigNumberInput }>("cart", cartId, fields);
  if (cart === undefined) return `${paid(payment)}, but the cart has been deleted.`;
  return compare(payment, "cart", cart.total, cart.currency_code);
}

/** Why the payment does not fit what is due right now, if it does not. */
export async function describeMisfit(payment: Payment, collection: Collection): Promise<string | undefined> {
  const { cart, order, currency_code } = collection;
  if (order && toMinor(await readOutstanding(order.id), currency_code) < payment.amount) {
    return `${paid(payment)}, but less than that is outstanding on the order.`;
  }
  const session = standIn(collection.payment_sessions, payment.id);
  return (
    (cart && !order ? await describeCartMisfit(payment, cart.id) : undefined) ??
    compare(payment, "payment collection", collection.amount, currency_code) ??
    (session && compare(payment, "payment session", session.amount, currency_code))
  );
}
