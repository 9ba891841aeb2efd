import { type Payment, StotinkaError } from "@stotinka/core";
import { followUpsOf } from "@stotinka/core/adapter";
import type { RequestContext } from "@vendure/core";
import type { Host } from "../host.ts";
import { originOf } from "./link.ts";
import { loadOrder } from "./load.ts";
import { withLockedOrder } from "./lock.ts";

/** Sends back stray money, which Vendure has no payment for and so cannot refund. */
export function returnCharge(host: Host, ctx: RequestContext, seen: Payment, chargeId: string): Promise<void> {
  const { orderId } = originOf(seen);
  // Under the lock, so that the order cannot take the money on its way out.
  return withLockedOrder(host, ctx, orderId, async (locked) => {
    const payment = await host.payments.get(seen.id);
    const order = await loadOrder(host, locked, orderId);
    const charge = payment.charges.find(({ id, stray }) => id === chargeId && stray);
    const taken = order?.state !== "Cancelled" && order?.payments.some((one) => one.transactionId === chargeId);
    if (charge === undefined || taken === true) {
      throw new StotinkaError("invalid_state", "no open review says that this charge is stray. Use refundOrder.");
    }
    const failures = followUpsOf(payment, chargeId).filter(({ state }) => state === "failed").length;
    const kind = charge.held > 0 ? "void" : "refund";
    await host.payments[kind](payment.id, { key: `return:${kind}:${chargeId}:${failures}`, operation: chargeId });
  });
}
