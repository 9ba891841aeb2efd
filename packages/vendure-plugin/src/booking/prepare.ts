import type { Payment } from "@stotinka/core";
import { type Order, OrderService, type OrderState, type RequestContext, isGraphQlErrorResult } from "@vendure/core";
import type { Host } from "../host.ts";
import { amountDue } from "../orders/amount-due.ts";
import { fingerprintOf, soldOut } from "../orders/cart.ts";
import { loadWholeOrder } from "../orders/load.ts";
import { originOf } from "../orders/origin.ts";
import { ARRANGING, AWAITING_TRANSFER } from "../orders/states.ts";

/** Thrown, so that whatever was done towards taking the money is rolled back. */
export class OrderRefusal extends Error {}

export async function moveTo({ injector }: Host, ctx: RequestContext, order: Order, state: OrderState): Promise<Order> {
  const result = await injector.get(OrderService).transitionToState(ctx, order.id, state);
  if (!isGraphQlErrorResult(result)) return result;
  // Outside a request, Vendure's own reasons come as translation keys.
  const why = result.transitionError.replace(/^message\.(.*)/, (_key, words: string) => words.replaceAll("-", " "));
  throw new OrderRefusal(`cannot go to ${state} (${why})`);
}

/** Gives the payment's order, waiting for exactly this amount. */
export async function prepare(host: Host, ctx: RequestContext, payment: Payment, amount: number): Promise<Order> {
  const { orderId, cart, currencyCode } = originOf(payment);
  const found = await loadWholeOrder(host, ctx, orderId);
  if (found === undefined) throw new OrderRefusal("has been deleted");
  const editing = found.state === "AddingItems";
  if (!editing && ![...ARRANGING, AWAITING_TRANSFER].includes(found.state)) {
    throw new OrderRefusal(found.state === "Cancelled" ? "is cancelled" : "awaits no payment");
  }
  if (editing && fingerprintOf(found) !== cart) throw new OrderRefusal("was edited after the payment began");
  const missing = await soldOut(host, ctx, found);
  if (missing.length > 0) throw new OrderRefusal(`has run out of stock (${missing.join(", ")})`);

  if (editing) await moveTo(host, ctx, found, "ArrangingPayment");
  const order = (editing ? await loadWholeOrder(host, ctx, orderId) : undefined) ?? found;
  if (order.currencyCode !== currencyCode || amountDue(order) !== amount) {
    throw new OrderRefusal("has another amount due by now");
  }
  return order;
}
