import type { Operation, Payment, Refusal } from "@stotinka/core";
import {
  chargeForOrder,
  describeUnsuccessful,
  endHold,
  followUpsOf,
  formatMoney,
  markTaken,
  owedAfterCancel,
  withdrawSale,
} from "@stotinka/core/internal";
import type { Order, RequestContext } from "@vendure/core";
import type { Host } from "../host.ts";
import { bookedFor } from "../orders/booked.ts";
import { loadOrder } from "../orders/load.ts";
import { withLockedOrder } from "../orders/lock.ts";
import { originOf } from "../orders/origin.ts";
import { refusalOf } from "../refusals.ts";
import { awaitMoney } from "./awaiting.ts";
import { bookCharge } from "./charge.ts";
import { contextOf } from "./context.ts";
import { noteOnce } from "./note.ts";
import { OrderRefusal } from "./prepare.ts";
import { bookRefunds } from "./refunds.ts";
import { take } from "./take.ts";

/** The charge that is on the order, and what is left to do for it once that has been committed. */
interface Booked {
  readonly chargeId: string;
  readonly refunds: readonly Operation[];
  readonly orderCancelled: boolean;
}

/** Books what has followed from the charge that is on the order, if one is. */
async function follow(
  host: Host,
  ctx: RequestContext,
  payment: Payment,
  order: Order | undefined,
): Promise<Booked | undefined> {
  for (const charge of payment.charges) {
    const booked = bookedFor(order, charge.id);
    if (order === undefined || booked === undefined) continue;
    await bookCharge(host, ctx, order, booked, charge);
    const refunds = await bookRefunds(host, ctx, { order, booked, payment });
    return { chargeId: charge.id, refunds, orderCancelled: order.state === "Cancelled" };
  }
  return undefined;
}

async function book(host: Host, ctx: RequestContext, id: string): Promise<Booked | undefined> {
  // An admin may have captured or refunded while this call waited for the lock.
  const payment = await host.payments.get(id);
  const { orderId } = originOf(payment);
  const order = await loadOrder(host, ctx, orderId);
  const booked = await follow(host, ctx, payment, order);
  if (booked !== undefined) return booked;

  const charge = chargeForOrder(payment);
  if (charge === undefined) {
    await awaitMoney(host, ctx, order, payment);
    return undefined;
  }
  await take(host, ctx, payment, charge);
  // A refund in the gateway's portal can be heard of together with the charge.
  if (followUpsOf(payment, charge.id).length > 0)
    return follow(host, ctx, payment, await loadOrder(host, ctx, orderId));
  return { chargeId: charge.id, refunds: [], orderCancelled: false };
}

/** Vendure calls no handler when an order is cancelled. A hold or a loan gets one try; the rest is for a person. */
async function giveUpCharge({ payments }: Host, id: string, chargeId: string): Promise<Refusal | undefined> {
  const payment = await payments.get(id);
  const held = payment.charges.some((charge) => charge.id === chargeId && charge.held > 0);
  const untried = followUpsOf(payment, chargeId).every(({ kind, state }) => kind === "capture" && state === "failed");
  if (held && untried) await endHold(payments, payment, chargeId, "void").catch(refusalOf);
  else if (untried) await withdrawSale(payments, payment, chargeId);
  const review = owedAfterCancel(await payments.get(id), chargeId);
  return review === undefined ? undefined : { review };
}

async function refuse(host: Host, ctx: RequestContext, payment: Payment, why: string): Promise<Refusal | undefined> {
  const { id, reference, amount, currency } = payment;
  if (chargeForOrder(payment) !== undefined) {
    const money = formatMoney(amount, currency);
    return { review: `${money} arrived, but order ${reference} ${why}. Put that right, or give it back.` };
  }
  // No money has moved, so there is none to review. If some comes, the order is asked again.
  const note = `Payment ${id} has brought no money so far, and the order ${why}.`;
  await noteOnce(host, ctx, originOf(payment).orderId, note);
  return undefined;
}

/** Makes the order agree with the payment. Nothing goes to a gateway while the order is locked. */
export async function onChange(host: Host, payment: Payment): Promise<Refusal | undefined> {
  const origin = originOf(payment);
  const ctx = await contextOf(host, origin);
  // A refund's own fields are shown to the shopper, so the link to approve it goes in a private note.
  for (const operation of payment.operations.filter(({ approvalUrl }) => approvalUrl !== null)) {
    const note = describeUnsuccessful(operation);
    if (note !== undefined) await noteOnce(host, ctx, origin.orderId, note);
  }

  let booked: Booked | undefined;
  try {
    booked = await withLockedOrder(host, ctx, origin.orderId, (locked) => book(host, locked, payment.id));
  } catch (error) {
    if (error instanceof OrderRefusal) return refuse(host, ctx, payment, error.message);
    throw error;
  }
  if (booked === undefined) return undefined;

  const { chargeId } = booked;
  for (const { key, amount } of booked.refunds) {
    if (key !== null) await host.payments.refund(payment.id, { key, amount, operation: chargeId });
  }
  if (booked.orderCancelled) return giveUpCharge(host, payment.id, chargeId);
  await markTaken(host.payments, payment, chargeId, "The order has taken it.");
  return undefined;
}
