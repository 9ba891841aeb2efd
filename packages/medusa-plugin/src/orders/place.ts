import { container } from "@medusajs/framework";
import { MedusaError, Modules } from "@medusajs/framework/utils";
import { createPaymentSessionsWorkflow } from "@medusajs/medusa/core-flows";
import type { Charge, Payment } from "@stotinka/core";
import { describeMisfit } from "./amount-due.ts";
import { type Collection, readCollection, standIn } from "./collection.ts";
import { completeCart } from "./complete-cart.ts";

/**
 * The charges that this process is putting on an order, by payment. The provider authorises nothing else, so orders are
 * made only under the ledger's lease, which holds across processes where Medusa's default locks do not.
 */
export const placing: Map<string, { readonly charge: Charge | undefined; readonly completing: boolean }> = new Map();

/** The errors that trying again will not cure. */
const FINAL: readonly unknown[] = [
  MedusaError.Types.NOT_ALLOWED,
  MedusaError.Types.INVALID_DATA,
  MedusaError.Types.NOT_FOUND,
];

/** Workflows reject with plain objects, not with instances of Error. */
export function describeFinal(error: unknown): string | undefined {
  if (typeof error !== "object" || error === null || !("type" in error) || !("message" in error)) return undefined;
  return FINAL.includes(error.type) ? `Medusa could not make the order: ${String(error.message)}` : undefined;
}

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

  placing.set(payment.id, { charge, completing: !order });
  try {
    const sessionId = await sessionFor(payment, collection);
    if (sessionId === undefined) return "The provider's account or capture option has changed since the payment.";
    if (cart && !order) await completeCart(cart.id, collection.id);
    else await container.resolve(Modules.PAYMENT).authorizePaymentSession(sessionId, {});
    return undefined;
  } catch (error) {
    const reason = describeFinal(error);
    if (reason === undefined) throw error;
    return reason;
  } finally {
    placing.delete(payment.id);
  }
}
