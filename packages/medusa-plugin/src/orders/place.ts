import { container } from "@medusajs/framework";
import { Modules } from "@medusajs/framework/utils";
import { createPaymentSessionsWorkflow } from "@medusajs/medusa/core-flows";
import type { Charge, Payment } from "@stotinka/core";
import { reasonOf } from "../errors.ts";
import { describeMisfit } from "./amount-due.ts";
import { type Collection, readCollection, standIn } from "./collection.ts";
import { completeCart } from "./complete-cart.ts";
import { placing } from "./placing.ts";

/** A cart edit, or another choice of provider, deletes the session. The new one is given the payment that is paid. */
async function sessionFor(payment: Payment, collection: Collection): Promise<string | undefined> {
  const session = standIn(collection.payment_sessions, payment.id);
  if (session !== undefined) return session.id;
  const input = { payment_collection_id: collection.id, provider_id: String(payment.metadata.providerId) };
  await createPaymentSessionsWorkflow(container).run({ input });
  return standIn((await readCollection(collection.id))?.payment_sessions ?? [], payment.id)?.id;
}

/**
 * Puts a charge on an order, completing the cart if there is none yet, or with no charge makes one that awaits its money.
 * Gives the reason if it cannot be done.
 */
export async function place(
  payment: Payment,
  charge: Charge | undefined,
  collection: Collection,
): Promise<string | undefined> {
  const { cart, order } = collection;
  if (order?.status === "canceled") return "The order has been cancelled.";
  if (order && collection.payments.some(({ canceled_at }) => canceled_at === null)) {
    return "The order has been paid in another way.";
  }
  if (!order && !cart) return "The payment collection belongs to no cart and no order.";
  const misfit = await describeMisfit(payment, collection);
  if (misfit !== undefined) return misfit;

  placing.set(payment.id, { charge });
  try {
    const sessionId = await sessionFor(payment, collection);
    if (sessionId === undefined) return "The provider's account or capture option has changed since the payment.";
    const cartId = order ? undefined : cart?.id;
    placing.set(payment.id, { charge, sessionId, cartId });
    if (cartId !== undefined) await completeCart(cartId, collection.id);
    else await container.resolve(Modules.PAYMENT).authorizePaymentSession(sessionId, {});
    return undefined;
  } catch (error) {
    return `Medusa could not make the order: ${reasonOf(error)}`;
  } finally {
    placing.delete(payment.id);
  }
}
