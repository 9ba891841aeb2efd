import type { PaymentEvent } from "@stotinka/core";
import { EventBus } from "@vendure/core";
import { StotinkaEvent } from "../event.ts";
import type { Host } from "../host.ts";
import { originOf } from "../orders/origin.ts";
import { contextOf } from "./context.ts";
import { noteOnce } from "./note.ts";

/** Puts an event on Vendure's bus, and a review that is still open where admins look: in the order's history. */
export async function onEvent(host: Host, event: PaymentEvent): Promise<void> {
  const payment = await host.payments.get(event.paymentId);
  const origin = originOf(payment);
  const ctx = await contextOf(host, origin);
  if (event.type === "review.opened" && payment.reviews.some(({ code }) => code === event.code)) {
    const note = `Payment ${payment.id} needs a review (${event.code}). ${event.message}`;
    await noteOnce(host, ctx, origin.orderId, note);
  }
  await host.injector.get(EventBus).publish(new StotinkaEvent(ctx, origin.orderId, event));
}
