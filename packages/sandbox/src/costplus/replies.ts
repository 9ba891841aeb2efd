import { type Order, refundable, type Return, sumRefunds, type Transaction } from "./orders.ts";

function timeOf(at: number): string {
  return new Date(at).toISOString().replace("Z", "000+00:00");
}

function transactionReply(order: Order, transaction: Transaction, baseUrl: string): object {
  const { id, method, status, lastDigits, message } = transaction;
  return {
    id,
    status,
    amount: order.amount,
    currency: order.currency,
    payment_method: method,
    payment_url: `${baseUrl}/pay/${order.id}/?transaction=${id}`,
    expiration_period: order.period,
    transaction_type: order.captureMode === undefined ? "sale" : "authorization",
    is_capturable: status === "completed" && order.held > 0,
    payment_method_details: lastDigits === undefined ? {} : { truncated_pan: lastDigits, card_expiry: "122039" },
    customer_message: message,
  };
}

function amountDetails(order: Order): object {
  const { held, captured, voided } = order;
  const refunded = sumRefunds(order, "completed");
  return {
    capturable: held,
    captured,
    refundable: refundable(order),
    refunded,
    voidable: voided > 0 ? 0 : held,
    voided,
  };
}

export function orderReply(order: Order, baseUrl: string, fields: readonly string[] = []): object {
  const flags = {
    "is-test": order.isTest,
    "has-captures": order.captureMode !== undefined && order.captured > 0,
    "has-voids": order.voided > 0,
  };
  const idsOf = (wanted: Return["kind"]): string[] | undefined => {
    const ids = order.returns.filter(({ kind }) => kind === wanted).map(({ id }) => id);
    return ids.length > 0 ? ids : undefined;
  };
  const lines = order.lines?.map(({ id, quantity }) => ({ merchant_order_line_id: id, quantity }));
  return {
    ...order.echo,
    id: order.id,
    project_id: order.merchant.merchantId,
    merchant_order_id: order.reference,
    status: order.status,
    amount: order.amount,
    currency: order.currency,
    capture_mode: order.captureMode,
    expiration_period: order.period,
    created: timeOf(order.createdAt),
    modified: timeOf(order.modifiedAt),
    completed: order.completedAt === null ? null : timeOf(order.completedAt),
    order_url: `${baseUrl}/pay/${order.id}/`,
    flags: Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? [flag] : [])),
    transactions: order.transactions[0] && order.transactions.map((each) => transactionReply(order, each, baseUrl)),
    refunded_amount: sumRefunds(order, "completed") || undefined,
    refund_orders: idsOf("refund"),
    chargeback_orders: idsOf("chargeback"),
    amount_details: fields.includes("amount_details") ? amountDetails(order) : undefined,
    order_line_details: fields.includes("order_line_details") ? lines : undefined,
  };
}

export function returnReply({ id, kind, order, amount, status, reference, description, createdAt }: Return): object {
  return {
    id,
    status,
    amount,
    currency: order.currency,
    description,
    merchant_order_id: reference,
    project_id: order.merchant.merchantId,
    [`${kind}_of_order_id`]: order.id,
    created: timeOf(createdAt),
    flags: order.isTest ? ["is-test"] : [],
    transactions: status === "failed" ? [{ status: "error", customer_message: "The card is closed." }] : undefined,
  };
}
