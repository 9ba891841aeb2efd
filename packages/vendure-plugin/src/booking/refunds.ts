import type { Operation, Payment } from "@stotinka/core";
import { followUpsOf } from "@stotinka/core/internal";
import {
  type Order,
  type Payment as OrderPayment,
  OrderService,
  Refund,
  type RefundState,
  type RequestContext,
  TransactionalConnection,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";
import { goesElsewhere } from "../orders/booked.ts";
import { refusalOf } from "../refusals.ts";
import { OwnSteps } from "./own-steps.ts";
import { reserveRefund } from "./reserve.ts";

/** Deprecated, and still NOT NULL. */
const UNUSED_COLUMNS = { items: 0, shipping: 0, adjustment: 0 };

interface Booking {
  readonly order: Order;
  readonly booked: OrderPayment;
  readonly payment: Payment;
}

/** The refunds that the plugin is ending. */
export const beingBooked: OwnSteps = new OwnSteps();

async function end({ injector }: Host, ctx: RequestContext, { id }: Refund, state: RefundState): Promise<void> {
  await beingBooked.take(id, () => injector.get(OrderService).transitionRefundToState(ctx, id, state));
}

/** For a refund that was made through the ledger, or that succeeded after it had failed. */
function addRow(host: Host, ctx: RequestContext, booked: OrderPayment, operation: Operation): Promise<Refund> {
  const refund = new Refund({
    paymentId: booked.id,
    method: booked.method,
    state: "Pending",
    transactionId: operation.id,
    total: toVendureMoney(host, operation.amount, operation.currency),
    metadata: {},
    ...UNUSED_COLUMNS,
  });
  return host.injector.get(TransactionalConnection).getRepository(ctx, Refund).save(refund);
}

/** While a method is disabled, Vendure writes a refund without asking the handler. Reserving it calls `onChange` again. */
async function claimRow(
  host: Host,
  ctx: RequestContext,
  { order, booked, payment }: Booking,
  row: Refund,
): Promise<void> {
  let transactionId: string;
  try {
    transactionId = await reserveRefund(host, ctx, { ledgerId: payment.id, booked, amount: row.total });
  } catch (error) {
    const note = `A refund was not sent. ${refusalOf(error)}`;
    await host.injector.get(OrderService).addNoteToOrder(ctx, { id: order.id, note, isPublic: false });
    await end(host, ctx, row, "Failed");
    return;
  }
  await host.injector.get(TransactionalConnection).getRepository(ctx, Refund).update(row.id, { transactionId });
}

/** Makes a payment's refunds agree with the ledger. Gives the reservations that Vendure has committed to. */
export async function bookRefunds(host: Host, ctx: RequestContext, booking: Booking): Promise<Operation[]> {
  const { booked, payment } = booking;
  const confirmed: Operation[] = [];
  for (const operation of followUpsOf(payment, booked.transactionId).filter(({ kind }) => kind === "refund")) {
    const row = booked.refunds.find(({ transactionId, state }) => transactionId === operation.id && state !== "Failed");
    if (operation.state === "failed") {
      if (row?.state === "Pending") await end(host, ctx, row, "Failed");
    } else if (operation.sentAt === null) {
      if (row !== undefined) confirmed.push(operation);
    } else {
      const shown = row ?? (await addRow(host, ctx, booked, operation));
      if (operation.state === "succeeded" && shown.state === "Pending") await end(host, ctx, shown, "Settled");
    }
  }
  for (const row of booked.refunds) {
    if (row.state === "Pending" && !row.transactionId && !goesElsewhere(row)) await claimRow(host, ctx, booking, row);
  }
  return confirmed;
}
