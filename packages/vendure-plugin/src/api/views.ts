import type { Operation, Payment } from "@stotinka/core";
import type { Order } from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";
import { originOf } from "../orders/link.ts";

export interface ShopView extends Pick<Payment, "id" | "status" | "amount" | "payUrl"> {
  readonly __typename: "StotinkaPayment";
  readonly orderCode: string;
  readonly method: string;
  readonly currencyCode: string;
  readonly statusUrl: string;
  readonly onOrder: boolean;
  readonly needsReview: boolean;
}

export interface AdminView extends ShopView, Pick<Payment, "account" | "reviews"> {
  readonly operations: readonly (Omit<Operation, "reason"> & { readonly reason: string | undefined })[];
}

/** `order` is missing once it has been deleted. */
export function shopView(host: Host, payment: Payment, order: Order | undefined): ShopView {
  const { id, status, currency, payUrl, charges } = payment;
  return {
    __typename: "StotinkaPayment",
    ...{ id, status, payUrl },
    orderCode: order?.code ?? payment.reference,
    method: originOf(payment).method,
    amount: toVendureMoney(host, payment.amount, currency),
    currencyCode: currency,
    statusUrl: `${payUrl}/status`,
    onOrder: charges.some((charge) => order?.payments.some(({ transactionId }) => transactionId === charge.id)),
    needsReview: charges.some(({ stray, held, captured, refunded }) => stray && held + captured > refunded),
  };
}

export function adminView(host: Host, payment: Payment, order: Order | undefined): AdminView {
  const operations = payment.operations.map((operation) => ({
    ...operation,
    amount: toVendureMoney(host, operation.amount, operation.currency),
    reason: operation.reason?.message,
  }));
  return { ...shopView(host, payment, order), account: payment.account, reviews: payment.reviews, operations };
}
