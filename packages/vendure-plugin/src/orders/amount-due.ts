import { Order, type Payment as OrderPayment, totalCoveredByPayments } from "@vendure/core";

export function amountDue(order: Order, payments: OrderPayment[] = order.payments): number {
  return order.totalWithTax - totalCoveredByPayments(new Order({ payments }));
}
