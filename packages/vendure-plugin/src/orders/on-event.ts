import type { PaymentEvent } from "@stotinka/core";
import { EventBus, HistoryService, type ID, OrderService, type RequestContext } from "@vendure/core";
import { z } from "zod";
import { StotinkaEvent } from "../event.ts";
import type { Host } from "../host.ts";
import { contextOf } from "./context.ts";
import { originOf } from "./link.ts";
import { withLockedOrder } from "./lock.ts";

/** An event may come twice, and its note must not. */
async function noteOnce({ injector }: Host, ctx: RequestContext, id: ID, note: string): Promise<void> {
  const orders = injector.get(OrderService);
  if ((await orders.findOne(ctx, id, [])) === undefined) return;
  const filter = { type: { eq: "ORDER_NOTE" } };
  const { items } = await injector.get(HistoryService).getHistoryForOrder(ctx, id, false, { filter });
  const same = z.object({ note: z.literal(note) });
  if (!items.some(({ data }) => same.safeParse(data).success))
    await orders.addNoteToOrder(ctx, { id, note, isPublic: false });
}

/** Puts an event on Vendure's bus, and a review that is still open where admins look: in the order's history. */
export async function onEvent(host: Host, event: PaymentEvent): Promise<void> {
  const payment = await host.payments.get(event.paymentId);
  const origin = originOf(payment);
  const ctx = await contextOf(host, origin);
  if (event.type === "review.opened" && payment.reviews.some(({ code }) => code === event.code)) {
    const note = `Payment ${payment.id} needs a review (${event.code}). ${event.message}`;
    await withLockedOrder(host, ctx, origin.orderId, (locked) => noteOnce(host, locked, origin.orderId, note));
  }
  await host.injector.get(EventBus).publish(new StotinkaEvent(ctx, origin.orderId, event));
}
