import { container } from "@medusajs/framework";
import type { BigNumberInput } from "@medusajs/framework/types";
import { ContainerRegistrationKeys } from "@medusajs/framework/utils";
import type { Operation, Payment, Payments } from "@stotinka/core";
import { describeUnsuccessful, endHold, followUpByKey, followUpsOf, formatMoney } from "@stotinka/core/internal";
import { refusal } from "../../errors.ts";
import { toMinor } from "../../money.ts";
import { nameOf } from "../../office/admin.ts";
import { type Booking, type RowKind, bookingOf, operationsOf, rowsOf, unbooked } from "../../orders/booking.ts";
import { collectionOf } from "../../orders/collection.ts";
import { placing } from "../../orders/placing.ts";
import { stotinka } from "../../stotinka.ts";

// Medusa knows no pending result: returning means that the money has moved, so anything less is an error.

/** A rollback of a failed order asks for a refund or a void too. What becomes of that money is the ledger's to decide. */
async function requireBooking(payment: Payment): Promise<Booking> {
  const booking = placing.has(payment.id) ? undefined : bookingOf(payment, await collectionOf(payment));
  if (booking === undefined) throw refusal("This payment is on no order, so Medusa cannot move its money.");
  return booking;
}

function pageOf({ id }: Payment): string {
  const { path } = container.resolve(ContainerRegistrationKeys.CONFIG_MODULE).admin;
  return `${stotinka().settings.backendUrl}${path.replace(/\/$/, "")}/stotinka/payments/${id}`;
}

function requireSuccess(payment: Payment, operation: Operation | undefined): void {
  // Medusa logs error messages, so they name the admin's page that has the bank's link, and not the link itself.
  const problem =
    operation && describeUnsuccessful({ ...operation, approvalUrl: operation.approvalUrl && pageOf(payment) });
  if (problem !== undefined) throw refusal(problem);
}

/** A retry comes with a new key, so it is only the ledger that can tell it from a further request. */
function requireNonePending({ payment, chargeId }: Booking): void {
  requireSuccess(
    payment,
    followUpsOf(payment, chargeId).find(({ state }) => state === "pending"),
  );
}

export async function captureOrRefund(
  payments: Payments,
  payment: Payment,
  request: { readonly kind: RowKind; readonly key: string; readonly amount?: BigNumberInput },
): Promise<void> {
  const { kind, key } = request;
  const booking = await requireBooking(payment);
  const row = rowsOf(booking, kind).find(({ id }) => id === key);
  const adopted = operationsOf(booking, kind).find((each) => each.id === row?.created_by || each.key === key);
  if (adopted !== undefined) {
    requireSuccess(payment, adopted);
    return;
  }

  requireNonePending(booking);
  const [late] = unbooked(booking, kind, key);
  if (late !== undefined) {
    await payments.recheck(payment.id);
    const what = `The earlier ${kind} of ${formatMoney(late.amount, late.currency)}`;
    throw refusal(`${what} went through, and is being booked. Nothing more was sent. Reload the order in a moment.`);
  }

  // Medusa passes no amount for a capture, but has written its row by now.
  const asked = request.amount ?? row?.amount;
  if (asked === undefined) throw refusal("Medusa has no record of this capture, so its amount is unknown.");
  const charge = payment.charges.find(({ id }) => id === booking.chargeId);
  const rest = kind === "refund" ? (charge?.captured ?? 0) - (charge?.refunded ?? 0) : 0;
  // Parts that are rounded one by one can come to a cent more than the whole, and leave less than a cent over.
  const amount = Math.min(toMinor(asked, payment.currency), rest > 0 ? rest : Infinity);
  if (amount === 0 && kind === "refund") return;

  const by = row?.created_by ? await nameOf(row.created_by) : undefined;
  const sent = await payments[kind](payment.id, { key, amount, by, operation: booking.chargeId });
  requireSuccess(payment, followUpByKey(sent, key));
}

export async function release(payments: Payments, payment: Payment): Promise<void> {
  const problem = await endHold(payments, payment, (await requireBooking(payment)).chargeId, "void");
  if (problem !== undefined) throw refusal(problem);
}
