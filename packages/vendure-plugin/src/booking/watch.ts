import type { Payment } from "@stotinka/core";
import {
  EventBus,
  type ID,
  OrderEvent,
  OrderService,
  type OrderState,
  OrderStateTransitionEvent,
  RefundEvent,
  type RequestContext,
  VendureEvent,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { logger } from "../logger.ts";
import { ledgerIdOf } from "../orders/booked.ts";
import { loadOrder } from "../orders/load.ts";
import { lockOrder } from "../orders/lock.ts";
import { ledgerPaymentsOf } from "../orders/references.ts";
import { ARRANGING, AWAITING_TRANSFER } from "../orders/states.ts";

// What happens to an order in Vendure only has `onChange` called, which then reads what was really committed.

/** Subscribers get it once the transaction in `ctx` has committed. */
class ChangeDue extends VendureEvent {
  constructor(
    readonly ctx: RequestContext,
    readonly ledgerId: string,
  ) {
    super();
  }
}

async function paymentsOf(host: Host, ctx: RequestContext, orderId: ID): Promise<Payment[]> {
  const order = await loadOrder(host, ctx, orderId);
  return order === undefined ? [] : ledgerPaymentsOf(host, order);
}

/** Written to the ledger before Vendure commits, so a crash cannot lose it. The lock makes `onChange` wait till then. */
async function remind(host: Host, ctx: RequestContext, orderId: ID, from?: OrderState): Promise<void> {
  // An awaited transfer has no payment in Vendure, or one that is too new for this transaction to see.
  const ledgerIds =
    from === AWAITING_TRANSFER
      ? (await paymentsOf(host, ctx, orderId)).map(({ id }) => id)
      : (await host.injector.get(OrderService).getOrderPayments(ctx, orderId)).flatMap((one) => ledgerIdOf(one) ?? []);
  for (const ledgerId of ledgerIds) {
    await lockOrder(host, ctx, orderId);
    await host.payments.recheck(ledgerId);
    await host.injector.get(EventBus).publish(new ChangeDue(ctx, ledgerId));
  }
}

/** A courtesy to the shopper, on which no checkout waits: money that still arrives is seen to all the same. */
async function closeLinks(host: Host, ctx: RequestContext, orderId: ID): Promise<void> {
  for (const { id, status } of await paymentsOf(host, ctx, orderId)) {
    if (status === "open" || status === "processing") await host.payments.recheck(id, { wait: true });
  }
}

function inBackground(work: Promise<void>): void {
  work.catch(() => {
    logger.warn("A payment could not be brought up to date at once. Check that the ledger's database is reachable.");
  });
}

export function watchOrders(host: Host): void {
  const bus = host.injector.get(EventBus);
  bus.registerBlockingEventHandler({
    id: "stotinka-order-cancelled",
    event: OrderStateTransitionEvent,
    handler: ({ ctx, order, fromState, toState }) =>
      toState === "Cancelled" ? remind(host, ctx, order.id, fromState) : undefined,
  });
  bus.registerBlockingEventHandler({
    id: "stotinka-refund-created",
    event: RefundEvent,
    handler: ({ ctx, order }) => remind(host, ctx, order.id),
  });
  // A modification's refunds come with no RefundEvent.
  bus.registerBlockingEventHandler({
    id: "stotinka-order-modified",
    event: OrderEvent,
    handler: ({ ctx, entity }) => (entity.state === "Modifying" ? remind(host, ctx, entity.id) : undefined),
  });

  bus.ofType(ChangeDue).subscribe(({ ledgerId }) => {
    inBackground(host.payments.recheck(ledgerId, { wait: true }));
  });
  bus.ofType(OrderStateTransitionEvent).subscribe(({ ctx, order, fromState, toState }) => {
    if (ARRANGING.includes(fromState) && toState !== AWAITING_TRANSFER) inBackground(closeLinks(host, ctx, order.id));
  });
}
