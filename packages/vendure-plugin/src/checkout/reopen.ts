import { type ID, type Order, OrderService, type RequestContext, isGraphQlErrorResult } from "@vendure/core";
import type { Host } from "../host.ts";
import { bookedFor } from "../orders/booked.ts";
import { loadWholeOrder } from "../orders/load.ts";
import { withLockedOrder } from "../orders/lock.ts";
import { ledgerPaymentsOf } from "../orders/references.ts";
import { Obstacle, paymentObstacle, transferUnderWay, transitionObstacle } from "./obstacles.ts";

/** Takes an order back to AddingItems, and stops its payments from being attempted. */
export function reopenCart(host: Host, ctx: RequestContext, id: ID): Promise<Order | Obstacle> {
  return withLockedOrder(host, ctx, id, async (locked) => {
    const order = await loadWholeOrder(host, locked, id);
    if (order?.active !== true) return new Obstacle("NoActiveOrderError", {});

    const payments = await ledgerPaymentsOf(host, order);
    const underWay = transferUnderWay(payments);
    if (underWay !== undefined) return underWay;
    const charges = payments.flatMap((payment) => payment.charges);
    if (charges.some((charge) => !bookedFor(order, charge.id) && !charge.stray && !charge.returning)) {
      return paymentObstacle("already_paid", "The order is paid, and is being placed.");
    }

    const orders = host.injector.get(OrderService);
    const moved = order.state === "AddingItems" ? order : await orders.transitionToState(locked, id, "AddingItems");
    if (isGraphQlErrorResult(moved)) return transitionObstacle(moved);
    for (const payment of payments) await host.payments.cancel(payment.id);
    return moved;
  });
}
