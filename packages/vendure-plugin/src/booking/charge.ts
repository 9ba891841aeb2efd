import { type Charge, StotinkaError } from "@stotinka/core";
import {
  type Order,
  Payment as OrderPayment,
  OrderService,
  PaymentMethodService,
  PaymentService,
  type RequestContext,
  TransactionalConnection,
  isGraphQlErrorResult,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";

/** The handler adopts what the gateway has done, and sends nothing. */
async function end(
  { injector }: Host,
  ctx: RequestContext,
  { id, method }: OrderPayment,
  state: "Settled" | "Cancelled",
): Promise<void> {
  const enabled = await injector.get(PaymentMethodService).getActivePaymentMethods(ctx);
  if (!enabled.some(({ code }) => code === method)) {
    throw new StotinkaError("invalid_state", `Vendure ends no payment of a disabled method. Enable "${method}".`);
  }
  const result = await injector.get(PaymentService).transitionToState(ctx, id, state);
  if (isGraphQlErrorResult(result) || result.state !== state) {
    throw new StotinkaError(
      "invalid_state",
      `the payment must become ${state}. Let the shop's PaymentProcess allow it.`,
    );
  }
}

/** Books the captures and voids that Vendure has not heard of. It knows no partial ones, so the amount follows them. */
export async function bookCharge(
  host: Host,
  ctx: RequestContext,
  order: Order,
  booked: OrderPayment,
  charge: Charge,
): Promise<void> {
  if (booked.state !== "Authorized" && booked.state !== "Settled") return;
  const amount = toVendureMoney(host, charge.held + charge.captured, charge.currency);
  if (amount === 0) return end(host, ctx, booked, "Cancelled");

  const changed = amount !== booked.amount;
  const rows = host.injector.get(TransactionalConnection).getRepository(ctx, OrderPayment);
  if (changed) await rows.update(booked.id, { amount });
  if (booked.state === "Authorized" && charge.held === 0) return end(host, ctx, booked, "Settled");
  // A further capture changes no payment's state, so Vendure would not look. It refuses while some is still unpaid.
  if (changed && order.state === "PaymentAuthorized") {
    await host.injector.get(OrderService).transitionToState(ctx, order.id, "PaymentSettled");
  }
}
