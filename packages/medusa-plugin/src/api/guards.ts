import type { MedusaRequest } from "@medusajs/framework/http";
import { chargeForOrder } from "@stotinka/core/internal";
import { type Collection, isOrdered, isOurs, readCollection, standIn } from "../orders/collection.ts";
import { readOne } from "../query.ts";
import { refusal, stotinka } from "../stotinka.ts";

async function collectionOfCart(id: string): Promise<Collection | undefined> {
  const cart = await readOne<{ payment_collection?: { id: string } | null }>("cart", id, ["payment_collection.id"]);
  return cart?.payment_collection ? readCollection(cart.payment_collection.id) : undefined;
}

/**
 * Lets `/complete` through only to fetch an order that exists. Left to itself, it would use up an order number on each
 * early call, and race with the plugin in another process.
 */
export async function guardCompletion({ params }: MedusaRequest): Promise<void> {
  const cartId = params.id ?? "";
  const collection = await collectionOfCart(cartId);
  if (collection?.payment_sessions.some(isOurs) !== true || isOrdered(collection)) return;

  const payments = await stotinka().payments();
  const paid = (await payments.find({ reference: cartId })).find(
    (payment) =>
      standIn(collection.payment_sessions, payment.id) &&
      (chargeForOrder(payment) !== undefined || payment.status === "processing"),
  );
  if (paid === undefined) throw refusal("The cart is not paid yet. Send the shopper to `pay_url`.", "not_paid");
  await payments.recheck(paid.id, { wait: true });
  if (isOrdered(await readCollection(collection.id))) return;
  throw refusal("The payment has been made, but its order has not been made. Do not pay again.", "paid_without_order");
}

/** A new session deletes the old ones, and with them the payment of an order. */
export async function guardNewSession({ params }: MedusaRequest): Promise<void> {
  if (isOrdered(await readCollection(params.id ?? "")))
    throw refusal("This order already has its payment.", "already_paid");
}
