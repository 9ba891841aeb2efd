import { type Order, OrderService, PromotionService, type RequestContext, isGraphQlErrorResult } from "@vendure/core";
import type { Host } from "../host.ts";
import { Obstacle } from "./obstacles.ts";

/** Removes the coupons that have lapsed, while the shopper can still be asked. Gives an obstacle if that costs more. */
export async function dropLapsedCoupons(
  { injector }: Host,
  ctx: RequestContext,
  order: Order,
): Promise<Obstacle | undefined> {
  const orders = injector.get(OrderService);
  const { id } = order;
  // A placed order keeps the coupons that it was placed with.
  if (!order.active) return undefined;

  const removedCouponCodes: string[] = [];
  let { totalWithTax: newTotalWithTax } = order;
  for (const code of order.couponCodes) {
    const valid = await injector.get(PromotionService).validateCouponCode(ctx, code, order.customerId, id);
    if (!isGraphQlErrorResult(valid)) continue;
    removedCouponCodes.push(code);
    newTotalWithTax = (await orders.removeCouponCode(ctx, id, code)).totalWithTax;
  }
  const { totalWithTax: previousTotalWithTax, currencyCode } = order;
  if (newTotalWithTax <= previousTotalWithTax) return undefined;
  const details = { removedCouponCodes, previousTotalWithTax, newTotalWithTax, currencyCode };
  return new Obstacle("CouponRemovedDuringCheckoutError", details);
}
