import { type ID, type Order, OrderService, type RequestContext, isGraphQlErrorResult } from "@vendure/core";
import type { Host } from "../host.ts";
import { ledgerPaymentsOf } from "./link.ts";
import { loadOrder } from "./load.ts";
import { withLockedOrder } from "./lock.ts";
import { Obstacle, transferUnderWay } from "./obstacles.ts";

/** Takes an order back to AddingItems, and stops its payments from being attempted. */
export function reopenCart(host: Host, ctx: RequestContext, id: ID): Promise<Order | Obstacle> {
  return withLockedOrder(host, ctx, id, async (locked) => {
    const order = await loadOrder(host, locked, id);
    if (order?.active !== true) return new Obstacle("NoActiveOrderError", {});

    const payments = await ledgerPaymentsOf(host, order);
    const underWay = transferUnderWay(payments);
    if (underWay !== undefined) return underWay;
    const onOrder = new Set(order.payments.map(({ transactionId }) => transactionId));
    const charges = payments.flatMap((payment) => payment.charges);
    if (charges.some((charge) => !onOrder.has(charge.id) && !charge.stray && !charge.returning)) {
      const reason = "The order is paid, and is being placed.";
      return new Obstacle("StotinkaPaymentError", { code: "already_paid", reason });
    }

    const orders = host.injector.get(OrderService);
    const moved = order.state === "AddingItems" ? order : await orders.transitionToState(locked, id, "AddingItems");
    if (isGraphQlErrorResult(moved)) {
      const { transitionError, fromState, toState } = moved;
      return new Obstacle("OrderStateTransitionError", { transitionError, fromState, toState });
    }
    for (const payment of payments) await host.payments.cancel(payment.id);
    return moved;
  });
}
