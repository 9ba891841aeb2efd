import type { PaymentEvent } from "@stotinka/core";
import { type ID, type RequestContext, VendureEvent } from "@vendure/core";

/** Something that happened to a payment. It comes at least once, in the server or in the worker. */
export class StotinkaEvent extends VendureEvent {
  constructor(
    /** In the channel and the language that the payment was started in. */
    readonly ctx: RequestContext,
    /** The order may have been deleted since. */
    readonly orderId: ID,
    readonly event: PaymentEvent,
  ) {
    super();
  }
}
