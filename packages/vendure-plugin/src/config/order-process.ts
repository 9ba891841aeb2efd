import type { OrderProcess, OrderState } from "@vendure/core";
import { beingPlaced } from "../booking/awaiting.ts";
import type { Host } from "../host.ts";
import { lockOrder } from "../orders/lock.ts";
import { ARRANGING, AWAITING_TRANSFER } from "../orders/states.ts";

const UNDOING: readonly OrderState[] = ["AddingItems", "ArrangingPayment", "Cancelled"];

export function orderProcess(host: () => Host): OrderProcess<typeof AWAITING_TRANSFER> {
  return {
    transitions: {
      ArrangingPayment: { to: [AWAITING_TRANSFER] },
      // ArrangingAdditionalPayment is where an admin can enter money that came another way.
      [AWAITING_TRANSFER]: { to: ["PaymentSettled", "PaymentAuthorized", "ArrangingAdditionalPayment", "Cancelled"] },
    },
    async onTransitionStart(from, to, { ctx, order }): Promise<string | undefined> {
      // A request that read the order just before it was paid would save its stale copy, and so take the payment back.
      const undoing = (from === "AddingItems" || ARRANGING.includes(from)) && UNDOING.includes(to);
      const aboutTransfer = to === AWAITING_TRANSFER || (from === AWAITING_TRANSFER && ARRANGING.includes(to));
      if ((undoing || aboutTransfer) && (await lockOrder(host(), ctx, order.id)) !== from) {
        return "The order has just changed. Reload it.";
      }
      // Any shopper can ask for any state, and this one sets stock aside.
      if (to === AWAITING_TRANSFER && !beingPlaced.includes(order.id))
        return "Only a transfer under way leads to this state.";
      return undefined;
    },
  };
}
