import { container } from "@medusajs/framework";
import type { BigNumberInput } from "@medusajs/framework/types";
import { MathBN, Modules } from "@medusajs/framework/utils";
import { capturePaymentWorkflow, refundPaymentWorkflow } from "@medusajs/medusa/core-flows";
import type { Operation } from "@stotinka/core";
import { toDecimal } from "@stotinka/core/internal";
import { type Booking, unbooked } from "./booking.ts";
import { sumOf } from "./collection.ts";

/** The bank's 23.99 is booked as the 23.988 that Medusa has left, so that nothing seems to be outstanding. */
function inMedusa({ amount, currency }: Operation, rest: BigNumberInput): number {
  return MathBN.min(toDecimal(amount, currency), rest).toNumber();
}

/** Medusa can show only the release of a whole hold. The core opens a review for a part of one. */
function isReleased({ payment, chargeId }: Booking): boolean {
  const charge = payment.charges.find(({ id }) => id === chargeId);
  return payment.capture === "manual" && charge?.held === 0 && charge.captured === 0;
}

/**
 * Books one capture, refund or void that was made outside Medusa, or whose outcome came after Medusa had given up on it,
 * and gives whether there was one. Medusa calls the provider as ever, which adopts the operation and sends nothing.
 */
export async function bookNext(booking: Booking): Promise<boolean> {
  const { id: payment_id, amount: authorized, captures, refunds, canceled_at } = booking.booked;
  const paymentModule = container.resolve(Modules.PAYMENT);

  const [capture] = unbooked(booking, "capture");
  if (capture !== undefined) {
    const amount = inMedusa(capture, MathBN.sub(authorized, sumOf(captures)));
    await capturePaymentWorkflow(container).run({ input: { payment_id, amount, captured_by: capture.id } });
    return true;
  }

  const [refund] = unbooked(booking, "refund");
  if (refund !== undefined) {
    const input = {
      payment_id,
      amount: inMedusa(refund, MathBN.sub(sumOf(captures), sumOf(refunds))),
      created_by: refund.id,
    };
    // The workflow adds a credit line. A cancelled order refuses that, and one whose sale was withdrawn is still owed.
    await (booking.orderCancelled || refund.kind === "void"
      ? paymentModule.refundPayment(input)
      : refundPaymentWorkflow(container).run({ input }));
    return true;
  }

  if (canceled_at !== null || !isReleased(booking)) return false;
  await paymentModule.cancelPayment(payment_id);
  return true;
}
