import { container } from "@medusajs/framework";
import type { BigNumberInput } from "@medusajs/framework/types";
import { MathBN, Modules } from "@medusajs/framework/utils";
import { capturePaymentWorkflow, refundPaymentWorkflow } from "@medusajs/medusa/core-flows";
import type { Operation } from "@stotinka/core";
import { toDecimal } from "@stotinka/core/adapter";
import { type Booking, operationsOf, unbooked } from "./booking.ts";
import type { Row } from "./collection.ts";

function sum(rows: readonly Row[]): BigNumberInput {
  return MathBN.sum(0, ...rows.map(({ amount }) => amount));
}

/** The bank's 23.99 is booked as the 23.988 that Medusa has left, so that nothing seems to be outstanding. */
function inMedusa({ amount, currency }: Operation, rest: BigNumberInput): number {
  return MathBN.min(toDecimal(amount, currency), rest).toNumber();
}

/**
 * Books one capture, refund or void whose outcome came after Medusa had given up on it, and gives whether there was
 * one. Medusa calls the provider as ever, which adopts the operation and sends nothing.
 */
export async function bookNext(booking: Booking): Promise<boolean> {
  const { id: payment_id, amount: authorized, captures, refunds, canceled_at } = booking.booked;
  const paymentModule = container.resolve(Modules.PAYMENT);

  const [capture] = unbooked(booking, "capture");
  if (capture !== undefined) {
    const amount = inMedusa(capture, MathBN.sub(authorized, sum(captures)));
    await capturePaymentWorkflow(container).run({ input: { payment_id, amount, captured_by: capture.id } });
    return true;
  }

  const [refund] = unbooked(booking, "refund");
  if (refund !== undefined) {
    const input = {
      payment_id,
      amount: inMedusa(refund, MathBN.sub(sum(captures), sum(refunds))),
      created_by: refund.id,
    };
    // The workflow adds a credit line, which a cancelled order refuses.
    await (booking.orderCancelled
      ? paymentModule.refundPayment(input)
      : refundPaymentWorkflow(container).run({ input }));
    return true;
  }

  if (canceled_at !== null || !operationsOf(booking, "void").some(({ state }) => state === "succeeded")) return false;
  await paymentModule.cancelPayment(payment_id);
  return true;
}
