import { type Payment, type Payments, type Refusal, StotinkaError } from "@stotinka/core";
import { chargeForOrder, markTaken, owedAfterCancel, withdrawSale } from "@stotinka/core/internal";
import { awaitMoney } from "./awaiting.ts";
import { bookNext } from "./book.ts";
import { type Booking, bookingOf } from "./booking.ts";
import { type Collection, collectionOf } from "./collection.ts";
import { recoverCompletion, wasCutShort } from "./half-made.ts";
import { place } from "./place.ts";
import { alignTotals } from "./totals.ts";
import { alignTransactions } from "./transactions.ts";

/** Reads back, because a completed cart gives its order whoever paid for it. */
async function readBooking(payment: Payment): Promise<Booking> {
  const booking = bookingOf(payment, await collectionOf(payment));
  if (booking !== undefined) return booking;
  throw new StotinkaError("invalid_state", "the order does not show this payment yet.");
}

async function readRecovered(payment: Payment): Promise<Collection | undefined> {
  const collection = await collectionOf(payment);
  if (!collection?.cart || !wasCutShort(collection)) return collection;
  await recoverCompletion(collection.cart.id, collection.id);
  return collectionOf(payment);
}

/** Finishes what Medusa has left half done, and gives the booking as it then is. */
async function align(found: Booking): Promise<Booking> {
  const booking = (await alignTransactions(found)) ? await readBooking(found.payment) : found;
  await alignTotals(booking);
  return booking;
}

/** A loan that was granted ends with its order. */
async function withdrawIfCancelled(payments: Payments, payment: Payment, collection?: Collection): Promise<Payment> {
  if (collection?.order?.status !== "canceled") return payment;
  const chargeId = bookingOf(payment, collection)?.chargeId ?? chargeForOrder(payment)?.id;
  return chargeId === undefined ? payment : withdrawSale(payments, payment, chargeId);
}

/** Each cart edit and each abandoned checkout ends a payment whose link nobody has opened. */
function hasEndedUntried({ status, operations }: Payment): boolean {
  return status !== "open" && operations.length === 0;
}

/** The plugin's `onChange`: makes Medusa agree with the ledger. */
export async function updateOrder(payments: Payments, changed: Payment): Promise<Refusal | undefined> {
  if (changed.metadata.collectionId === undefined || hasEndedUntried(changed)) return undefined;
  const collection = await readRecovered(changed);
  const payment = await withdrawIfCancelled(payments, changed, collection);
  let booking = bookingOf(payment, collection);

  if (booking === undefined) {
    const charge = chargeForOrder(payment);
    if (charge === undefined) {
      if (collection !== undefined) await awaitMoney(payments, payment, collection);
      return undefined;
    }
    const review = collection ? await place(payment, charge, collection) : "The payment collection has been deleted.";
    if (review !== undefined) return { review };
    booking = await readBooking(payment);
  }

  booking = await align(booking);
  for (let left = payment.operations.length; left > 0 && (await bookNext(booking)); left--) {
    booking = await align(await readBooking(payment));
  }

  const review = booking.orderCancelled ? owedAfterCancel(payment, booking.chargeId) : undefined;
  if (review !== undefined) return { review };
  if (!booking.orderCancelled)
    await markTaken(payments, payment, booking.chargeId, `It is on order ${booking.orderId}.`);
  return undefined;
}
