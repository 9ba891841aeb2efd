import type { Operation, Payment } from "@stotinka/core";
import { holdsMoney } from "@stotinka/core/internal";
import type { Order } from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";
import { bookedFor } from "../orders/booked.ts";
import { originOf } from "../orders/origin.ts";
import { AWAITING_TRANSFER } from "../orders/states.ts";

export interface PaymentView extends Pick<Payment, "id" | "status" | "amount" | "payUrl"> {
  readonly __typename: "StotinkaPayment";
  readonly orderCode: string;
  readonly method: string;
  readonly currencyCode: string;
  readonly statusUrl: string;
  readonly onOrder: boolean;
  readonly needsReview: boolean;
  readonly awaited: boolean;
  readonly transfer: Operation["instructions"];
}

/** `order` is missing once it has been deleted. */
export function paymentView(host: Host, payment: Payment, order: Order | undefined): PaymentView {
  const { id, status, currency, payUrl, charges } = payment;
  const payable = status === "open" || status === "processing";
  return {
    __typename: "StotinkaPayment",
    ...{ id, status, payUrl },
    orderCode: order?.code ?? payment.reference,
    method: originOf(payment).method,
    amount: toVendureMoney(host, payment.amount, currency),
    currencyCode: currency,
    statusUrl: `${payUrl}/status`,
    onOrder: charges.some((charge) => bookedFor(order, charge.id) !== undefined),
    needsReview: charges.some((charge) => charge.stray && holdsMoney(charge)),
    awaited:
      status === "processing" && (order?.state === AWAITING_TRANSFER || order?.state === "ArrangingAdditionalPayment"),
    transfer: payment.operations.findLast(({ state }) => payable && state === "pending")?.instructions ?? null,
  };
}
