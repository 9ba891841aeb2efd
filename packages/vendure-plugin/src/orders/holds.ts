import { type Charge, StotinkaError } from "@stotinka/core";
import {
  Payment as OrderPayment,
  PaymentMethodService,
  PaymentService,
  type RequestContext,
  TransactionalConnection,
  isGraphQlErrorResult,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";

/** Books a capture or a void that Vendure has not heard of. The handler adopts it, and sends nothing. */
export async function bookEndOfHold(
  host: Host,
  ctx: RequestContext,
  booked: OrderPayment,
  charge: Charge,
): Promise<void> {
  if (booked.state !== "Authorized" || charge.held > 0) return;
  const { injector } = host;
  const enabled = await injector.get(PaymentMethodService).getActivePaymentMethods(ctx);
  if (!enabled.some(({ code }) => code === booked.method)) {
    throw new StotinkaError("invalid_state", `Vendure ends no hold of a disabled method. Enable "${booked.method}".`);
  }

  const amount = toVendureMoney(host, charge.captured, charge.currency);
  // Vendure knows no partial capture.
  if (amount > 0)
    await injector.get(TransactionalConnection).getRepository(ctx, OrderPayment).update(booked.id, { amount });
  const state = amount > 0 ? "Settled" : "Cancelled";
  const result = await injector.get(PaymentService).transitionToState(ctx, booked.id, state);
  if (isGraphQlErrorResult(result) || result.state !== state) {
    throw new StotinkaError(
      "invalid_state",
      `the payment must become ${state}. Let the shop's PaymentProcess allow it.`,
    );
  }
}
