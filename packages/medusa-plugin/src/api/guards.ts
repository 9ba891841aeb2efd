import type { MedusaRequest } from "@medusajs/framework/http";
import { chargeForOrder } from "@stotinka/core/internal";
import { refusal } from "../errors.ts";
import { type Collection, isOrdered, isOurs, readCollection, standIn } from "../orders/collection.ts";
import { readAll } from "../query.ts";
import { stotinka } from "../stotinka.ts";

// Every provider's checkouts pass here, so each guard first asks only whether it has anything to do.

interface CartLink {
  readonly payment_collection?: Pick<Collection, "id" | "payment_sessions"> | null;
}

/** Nothing unless the cart has a session of ours. */
async function collectionOfCart(cart_id: string): Promise<Collection | undefined> {
  const fields = ["payment_collection.id", "payment_collection.payment_sessions.provider_id"];
  const found = (await readAll<CartLink>("cart_payment_collection", { cart_id }, fields))[0]?.payment_collection;
  return found?.payment_sessions.some(isOurs) === true ? readCollection(found.id) : undefined;
}

/**
 * Lets `/complete` through only to fetch an order that exists. Left to itself, it would use up an order number on each
 * early call, and race with the plugin in another process.
 */
export async function guardCompletion({ params }: MedusaRequest): Promise<void> {
  const cartId = params.id ?? "";
  const collection = await collectionOfCart(cartId);
  if (collection === undefined || isOrdered(collection)) return;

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
  const id = params.id ?? "";
  const links = await readAll("order_payment_collection", { payment_collection_id: id }, ["order_id"]);
  if (links.length > 0 && isOrdered(await readCollection(id))) {
    throw refusal("This order already has its payment.", "already_paid");
  }
}
