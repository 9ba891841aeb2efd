import { randomUUID } from "node:crypto";
import { StotinkaError } from "@stotinka/core";
import { followUpByKey, followUpsOf } from "@stotinka/core/internal";
import { type Payment as OrderPayment, Refund, type RequestContext, TransactionalConnection } from "@vendure/core";
import type { Host } from "../host.ts";
import { toMinorUnits } from "../money.ts";
import { refusalOf } from "../refusals.ts";
import { latest } from "../orders/lock.ts";

interface Wish {
  readonly ledgerId: string;
  readonly booked: OrderPayment;
  /** In Vendure's precision. */
  readonly amount: number;
}

/** Sets a refund aside in the ledger, for a locked order. Gives the operation's id, for the refund's `transactionId`. */
export async function reserveRefund(host: Host, ctx: RequestContext, wish: Wish): Promise<string> {
  const { ledgerId, booked } = wish;
  const payment = await host.payments.get(ledgerId);
  const amount = toMinorUnits(host, wish.amount, payment.currency);

  const unsent = followUpsOf(payment, booked.transactionId).filter((one) => one.state === "pending" && !one.sentAt);
  const refunds = host.injector.get(TransactionalConnection).getRepository(ctx, Refund);
  const rows =
    unsent.length === 0
      ? []
      : await refunds.find({ where: { paymentId: booked.id }, loadEagerRelations: false, ...latest(host, ctx) });
  // What a rolled-back try left behind would stand in the way of the admin's next one.
  const abandoned = unsent.filter(({ id }) => !rows.some(({ transactionId }) => transactionId === id));
  const reusable = abandoned.find((one) => one.amount === amount);
  if (reusable !== undefined) return reusable.id;

  const key = `refund:${randomUUID()}`;
  const reserved = await host.payments
    .refund(ledgerId, { key, amount, operation: booked.transactionId, reserve: true })
    .catch((error: unknown) => {
      if (abandoned.length === 0) throw error;
      refusalOf(error);
      throw new StotinkaError(
        "operation_pending",
        "an earlier refund was rolled back and not sent, but is still set aside. Repeat its amount, or wait 11 minutes.",
      );
    });
  const operation = followUpByKey(reserved, key);
  if (operation === undefined) throw new StotinkaError("invalid_state", "the refund was not set aside. Try again.");
  return operation.id;
}
