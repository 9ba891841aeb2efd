import type { PaymentOptions } from "@vendure/core";
import { beingBooked } from "../booking/refunds.ts";
import { goesElsewhere, ledgerIdOf } from "../orders/booked.ts";

type RefundProcess = NonNullable<PaymentOptions["refundProcess"]>[number];

export function refundProcess(): RefundProcess {
  return {
    // Without this, a handler that answers "Pending" shows the admin an error.
    transitions: { Pending: { to: ["Pending"] } },
    // `settleRefund` asks no handler, and would say that money went back when it had not.
    onTransitionStart(_from, to, { refund }): string | undefined {
      const isOurs = ledgerIdOf(refund.payment) !== undefined && !goesElsewhere(refund);
      if (to === "Pending" || !isOurs || beingBooked.includes(refund.id)) return undefined;
      return "This refund is settled when the gateway has answered. If it cannot, see Payments > Needs review.";
    },
  };
}
