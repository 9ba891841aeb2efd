import { container } from "@medusajs/framework";
import { cancelOrderWorkflow } from "@medusajs/medusa/core-flows";
import type { Payment, Payments } from "@stotinka/core";
import { hasEndedUnpaid } from "@stotinka/core/internal";
import { reasonOf } from "../errors.ts";
import { type Collection, isAwaited, standIn } from "./collection.ts";
import { place } from "./place.ts";

async function release(payments: Payments, payment: Payment, orderId: string): Promise<void> {
  await payments.cancel(payment.id);
  // Medusa refuses to cancel one that has been fulfilled. It stays as it is, and shows in the admin as not paid.
  await cancelOrderWorkflow(container)
    .run({ input: { order_id: orderId } })
    .catch(reasonOf);
}

/** For a payment with no money yet: a transfer or a loan under way makes an order, and one that comes to nothing cancels it. */
export async function awaitMoney(payments: Payments, payment: Payment, collection: Collection): Promise<void> {
  const { cart, order, payment_sessions } = collection;
  const session = standIn(payment_sessions, payment.id);
  if (order?.status === "canceled") {
    await payments.cancel(payment.id);
  } else if (!order) {
    // If the cart cannot be completed now, it is tried again when the money comes, and a person is told then.
    if (payment.status === "processing") await place(payment, undefined, collection);
  } else if (cart && session && isAwaited(session) && hasEndedUnpaid(payment)) {
    await release(payments, payment, order.id);
  }
}
