import type { Payment } from "@stotinka/core";
import { hasEndedUnpaid } from "@stotinka/core/internal";
import { type Order, OrderService, type RequestContext, isGraphQlErrorResult } from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";
import { ledgerPaymentsOf } from "../orders/references.ts";
import { ARRANGING, AWAITING_TRANSFER } from "../orders/states.ts";
import { OwnSteps } from "./own-steps.ts";
import { OrderRefusal, moveTo, prepare } from "./prepare.ts";

/** The orders that the plugin is making await a transfer. */
export const beingPlaced: OwnSteps = new OwnSteps();

async function place(host: Host, ctx: RequestContext, payment: Payment): Promise<void> {
  const order = await prepare(host, ctx, payment, toVendureMoney(host, payment.amount, payment.currency));
  const { active } = await beingPlaced.take(order.id, () => moveTo(host, ctx, order, AWAITING_TRANSFER));
  if (active) throw new OrderRefusal("was not placed: list StotinkaPlugin after what sets orderPlacedStrategy");
}

async function releaseIfUnpaid(host: Host, ctx: RequestContext, order: Order): Promise<void> {
  // The news may be of a payment that the shopper gave up before choosing the transfer.
  const payments = (await ledgerPaymentsOf(host, order)).filter(({ status }) => status !== "voided");
  if (!payments.every(hasEndedUnpaid)) return;
  for (const { id } of payments) await host.payments.cancel(id);

  const orders = host.injector.get(OrderService);
  // Cancelling would count goods that have left as back in stock.
  if ((await orders.getOrderFulfillments(ctx, order)).some(({ state }) => state !== "Cancelled")) {
    throw new OrderRefusal("has been fulfilled, so it was not cancelled");
  }
  const reason = "The transfer did not arrive, or the loan was not granted.";
  const result = await orders.cancelOrder(ctx, { orderId: order.id, reason, cancelShipping: true });
  if (isGraphQlErrorResult(result)) throw new OrderRefusal(`could not be cancelled (${result.errorCode})`);
}

/** For a payment with no money yet: a transfer under way places the cart, and one that comes to nothing cancels it. */
export async function awaitMoney(
  host: Host,
  ctx: RequestContext,
  order: Order | undefined,
  payment: Payment,
): Promise<void> {
  const { status } = payment;
  if (order?.state === AWAITING_TRANSFER) {
    await releaseIfUnpaid(host, ctx, order);
  } else if (status === "processing" && order?.active === true) {
    await place(host, ctx, payment);
  } else if (["open", "processing"].includes(status) && (order === undefined || !ARRANGING.includes(order.state))) {
    await host.payments.cancel(payment.id);
  }
}
