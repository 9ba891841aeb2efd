import { type ID, type Order, OrderService, type RequestContext } from "@vendure/core";
import type { Host } from "../host.ts";

/** The order with all that the plugin reads of it, if it is in the context's channel. */
export function loadOrder({ injector }: Host, ctx: RequestContext, id: ID): Promise<Order | undefined> {
  return injector
    .get(OrderService)
    .findOne(ctx, id, [
      "channels",
      "customer",
      "customer.user",
      "lines",
      "lines.productVariant",
      "lines.productVariant.productVariantPrices",
      "lines.allocations",
      "shippingLines",
      "shippingLines.shippingMethod",
      "surcharges",
      "payments",
      "payments.refunds",
    ]);
}
