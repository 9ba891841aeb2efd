import type { Operation, Payment } from "@stotinka/core";
import { followUpsOf } from "@stotinka/core/internal";
import { toMinor } from "../money.ts";
import { type Collection, type MedusaPayment, type Row, standIn } from "./collection.ts";

/** One charge as the ledger and as Medusa have it. */
export interface Booking {
  readonly payment: Payment;
  readonly chargeId: string;
  readonly collection: Collection;
  readonly booked: MedusaPayment;
  readonly orderId: string;
  readonly orderCancelled: boolean;
}

/** Nothing until an order has the payment. */
export function bookingOf(payment: Payment, collection: Collection | undefined): Booking | undefined {
  const booked = standIn(collection?.payments ?? [], payment.id);
  if (!collection?.order || booked === undefined) return undefined;
  const { id: orderId, status } = collection.order;
  return {
    payment,
    chargeId: String(booked.data?.charge_id),
    collection,
    booked,
    orderId,
    orderCancelled: status === "canceled",
  };
}

export type RowKind = "capture" | "refund";

export function rowsOf({ booked }: Booking, kind: RowKind): readonly Row[] {
  return kind === "capture" ? booked.captures : booked.refunds;
}

/** Medusa cannot take a capture back, so a sale that is withdrawn, such as a loan, is a refund to it. */
export function operationsOf({ payment, chargeId }: Booking, kind: RowKind): Operation[] {
  const isSale = payment.capture === "automatic";
  return followUpsOf(payment, chargeId).filter(
    (each) => (isSale && each.kind === "void" ? "refund" : each.kind) === kind,
  );
}

/** An admin's row gives its id to the operation as the key. A row of ours names the operation as its author. */
export function isRowOf(row: Row, operation: Operation): boolean {
  return row.id === operation.key || row.created_by === operation.id;
}

/**
 * The operations that have succeeded and that Medusa has no row for. The totals decide, because a caller's own
 * idempotency key hides which row an operation belongs to.
 */
export function unbooked(booking: Booking, kind: RowKind, exceptRowId?: string): Operation[] {
  const rows = rowsOf(booking, kind).filter(({ id }) => id !== exceptRowId);
  const done = operationsOf(booking, kind).filter(({ state }) => state === "succeeded");
  let missing =
    done.reduce((sum, { amount }) => sum + amount, 0) -
    rows.reduce((sum, { amount }) => sum + toMinor(amount, booking.payment.currency), 0);
  return done.reverse().filter((operation) => {
    if (operation.amount > missing || rows.some((row) => isRowOf(row, operation))) return false;
    missing -= operation.amount;
    return true;
  });
}
