import type { OrderProcess, OrderState } from "@vendure/core";
import type { Host } from "../host.ts";
import { lockOrder } from "../orders/lock.ts";
import { AWAITING_PAYMENT } from "../orders/take.ts";

const UNDOING: readonly OrderState[] = ["AddingItems", "ArrangingPayment", "Cancelled"];

/** A request that read the order just before it was placed would save its stale copy, and so take the placing back. */
export function orderProcess(host: () => Host): OrderProcess<OrderState> {
  return {
    async onTransitionStart(from, to, { ctx, order }): Promise<string | undefined> {
      const mayBePaid = from === "AddingItems" || AWAITING_PAYMENT.includes(from);
      if (!mayBePaid || !UNDOING.includes(to)) return undefined;
      return (await lockOrder(host(), ctx, order.id)) === from ? undefined : "The order has just changed. Reload it.";
    },
  };
}
