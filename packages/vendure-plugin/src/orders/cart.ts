import { createHash } from "node:crypto";
import { type Order, ProductVariantService, type RequestContext } from "@vendure/core";
import type { Host } from "../host.ts";

/** Changes when the shopper would get something else, also for the same price. */
export function fingerprintOf({ lines, shippingLines }: Order): string {
  const contents = [
    ...lines.map(({ productVariantId, quantity, customFields }) => [productVariantId, quantity, customFields]),
    ...shippingLines.map(({ shippingMethodId }) => shippingMethodId),
  ];
  const sorted = contents.map((part) => JSON.stringify(part)).sort();
  return createHash("sha256").update(sorted.join()).digest("base64url");
}

/** The names of what has sold out. Vendure looks only on the way into ArrangingPayment, and sets nothing aside. */
export async function soldOut({ injector }: Host, ctx: RequestContext, order: Order): Promise<string[]> {
  const names: string[] = [];
  if (!order.active) return names;
  // A shop that allocates before payment has this stock already.
  for (const { productVariant, quantity } of order.lines.filter(({ allocations }) => allocations.length === 0)) {
    const saleable = await injector.get(ProductVariantService).getSaleableStockLevel(ctx, productVariant);
    if (quantity > saleable) names.push(productVariant.name);
  }
  return names;
}
