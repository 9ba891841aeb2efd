import { container } from "@medusajs/framework";
import type { BigNumberInput } from "@medusajs/framework/types";
import { Modules, PaymentCollectionStatus } from "@medusajs/framework/utils";
import { toMinor } from "../money.ts";
import type { Booking } from "./booking.ts";
import { TOTALS, sumOf } from "./collection.ts";

/** The admin reads an order's payment status from these, which Medusa works out in a commit after the rows' own. */
export async function alignTotals({ collection, booked, orderCancelled }: Booking): Promise<void> {
  const minor = (amount: BigNumberInput | null): number => toMinor(amount ?? 0, collection.currency_code);
  const paymentModule = container.resolve(Modules.PAYMENT);
  if (booked.captured_at === null && minor(sumOf(booked.captures)) >= minor(booked.amount)) {
    const captured = { id: booked.id, captured_at: new Date() };
    await paymentModule.updatePayment(captured);
  }

  const totals = {
    authorized_amount: sumOf(collection.payment_sessions.filter(({ status }) => status === "authorized")),
    captured_amount: sumOf(collection.payments.flatMap(({ captures }) => captures)),
    refunded_amount: sumOf(collection.payments.flatMap(({ refunds }) => refunds)),
  };
  if (TOTALS.every((name) => minor(totals[name]) === minor(collection[name]))) return;
  const { AUTHORIZED, CANCELED, COMPLETED } = PaymentCollectionStatus;
  const isComplete = minor(totals.captured_amount) >= minor(collection.amount);
  const status = orderCancelled ? CANCELED : isComplete ? COMPLETED : AUTHORIZED;
  await paymentModule.updatePaymentCollections(collection.id, { ...totals, status });
}
