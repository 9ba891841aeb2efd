import {
  EventBus,
  type ID,
  OrderEvent,
  OrderService,
  OrderStateTransitionEvent,
  RefundEvent,
  type RequestContext,
  VendureEvent,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { logger } from "../logger.ts";
import { ledgerIdOf, ledgerPaymentsOf } from "./link.ts";
import { lockOrder } from "./lock.ts";
import { AWAITING_PAYMENT } from "./take.ts";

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

/** Written to the ledger before Vendure commits, so a crash cannot lose it. The lock makes `onChange` wait till then. */
async function remind(host: Host, ctx: RequestContext, orderId: ID): Promise<void> {
  for (const booked of await host.injector.get(OrderService).getOrderPayments(ctx, orderId)) {
    const ledgerId = ledgerIdOf(booked);
    if (ledgerId === undefined) continue;
    await lockOrder(host, ctx, orderId);
    await host.payments.recheck(ledgerId);
    await host.injector.get(EventBus).publish(new ChangeDue(ctx, ledgerId));
  }
}

/** A courtesy to the shopper, on which no checkout waits: money that still arrives is seen to all the same. */
async function closeLinks(host: Host, ctx: RequestContext, orderId: ID): Promise<void> {
  const order = await host.injector.get(OrderService).findOne(ctx, orderId, ["channels", "payments"]);
  const payments = order === undefined ? [] : await ledgerPaymentsOf(host, order);
  for (const { id, status } of payments) if (status === "open") await host.payments.recheck(id, { wait: true });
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
    handler: ({ ctx, order, toState }) => (toState === "Cancelled" ? remind(host, ctx, order.id) : undefined),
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
  bus.ofType(OrderStateTransitionEvent).subscribe(({ ctx, order, fromState }) => {
    if (AWAITING_PAYMENT.includes(fromState)) inBackground(closeLinks(host, ctx, order.id));
  });
}
