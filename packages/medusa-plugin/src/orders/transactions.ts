import { container } from "@medusajs/framework";
import type { OrderTransactionDTO } from "@medusajs/framework/types";
import { MathBN, Modules } from "@medusajs/framework/utils";
import { createOrderCreditLinesWorkflow } from "@medusajs/medusa/core-flows";
import { StotinkaError } from "@stotinka/core";
import { MINUTE } from "@stotinka/core/internal";
import { toMinor } from "../money.ts";
import { readOutstanding } from "./amount-due.ts";
import { type Booking, type RowKind, isRowOf, operationsOf, rowsOf } from "./booking.ts";
import type { Row } from "./collection.ts";

/** Longer than an admin's request can take. A row that is still unfinished by then was left by a crash. */
export const IN_FLIGHT_MS: number = 2 * MINUTE;

function isInFlight({ created_at }: Pick<Row, "created_at">): boolean {
  return Date.now() - new Date(created_at).getTime() < IN_FLIGHT_MS;
}

/** Cancelling an order books its refund under the payment's id, and not under the refund's. */
function isCancelRefund({ booked }: Booking, transaction: OrderTransactionDTO, row?: Row): boolean {
  const forPayment = transaction.reference === "refund" && transaction.reference_id === booked.id;
  return forPayment && (row === undefined || MathBN.eq(MathBN.abs(transaction.amount), row.amount));
}

/** As Medusa's refund does, or the order would ask for the refunded money again. */
async function credit({ orderId, collection, payment }: Booking, row: Row): Promise<void> {
  const amount = MathBN.min(row.amount, await readOutstanding(orderId));
  if (toMinor(amount, payment.currency) <= 0) return;
  const credit_lines = [{ amount, reference: "payment_collection", reference_id: collection.id }];
  await createOrderCreditLinesWorkflow(container).run({ input: { id: orderId, credit_lines } });
}

/** Gives whether the row was removed. */
async function finishRow(booking: Booking, kind: RowKind, row: Row): Promise<boolean> {
  const isSale = kind === "capture" && booking.payment.capture === "automatic";
  const operation = operationsOf(booking, kind).find((each) => isRowOf(row, each));
  const ours = isSale || (operation !== undefined && row.created_by === operation.id);
  if (!ours && isInFlight(row)) {
    throw new StotinkaError(
      "operation_pending",
      `Medusa is in the middle of a ${kind}. The order is checked after it.`,
    );
  }

  if (isSale || operation?.state === "succeeded") {
    await container.resolve(Modules.ORDER).addOrderTransactions({
      order_id: booking.orderId,
      amount: MathBN.mult(row.amount, kind === "refund" ? -1 : 1),
      currency_code: booking.payment.currency.toLowerCase(),
      reference: kind,
      reference_id: row.id,
    });
    if (operation?.kind === "refund" && !booking.orderCancelled) await credit(booking, row);
    return false;
  }
  if (operation?.state === "pending") return false;
  // With no operation, the crash came before the provider was called, and nothing was sent.
  const paymentModule = container.resolve(Modules.PAYMENT);
  await (kind === "refund" ? paymentModule.deleteRefunds([row.id]) : paymentModule.deleteCaptures([row.id]));
  return true;
}

/**
 * Makes the order's transactions agree with the payment's captures and refunds, which Medusa does not commit together.
 * Gives whether it removed any of those.
 */
export async function alignTransactions(booking: Booking): Promise<boolean> {
  const orderModule = container.resolve(Modules.ORDER);
  const transactions = await orderModule.listOrderTransactions(
    { order_id: booking.orderId },
    { select: ["id", "amount", "raw_amount", "reference", "reference_id", "created_at"] },
  );
  const withoutOwn = (kind: RowKind): Row[] =>
    rowsOf(booking, kind).filter(({ id }) => !transactions.some(({ reference_id }) => reference_id === id));

  // Cancelling an order books its refund even when the provider has refused it, and a crash can end it just there.
  const imagined = transactions
    .filter((each) => isCancelRefund(booking, each) && (booking.orderCancelled || !isInFlight(each)))
    .filter((each) => !withoutOwn("refund").some((row) => isCancelRefund(booking, each, row)));
  if (imagined.length > 0) await orderModule.deleteOrderTransactions(imagined.map(({ id }) => id));

  const removed: boolean[] = [];
  for (const row of withoutOwn("capture")) removed.push(await finishRow(booking, "capture", row));
  for (const row of withoutOwn("refund")) {
    if (transactions.some((each) => isCancelRefund(booking, each, row))) continue;
    removed.push(await finishRow(booking, "refund", row));
  }
  return removed.includes(true);
}
