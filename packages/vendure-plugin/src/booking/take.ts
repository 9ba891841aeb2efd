import type { Charge, Payment } from "@stotinka/core";
import {
  CustomerService,
  type Order,
  type Payment as OrderPayment,
  PaymentService,
  type RequestContext,
  isGraphQlErrorResult,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";
import { bookedMetadata } from "../orders/booked.ts";
import { lockOrder } from "../orders/lock.ts";
import { originOf } from "../orders/origin.ts";
import { finishModification } from "./modification.ts";
import { OrderRefusal, moveTo, prepare } from "./prepare.ts";

/** Neither way asks the handler, the checker or the coupons, none of which can undo what the bank has done. */
async function addPayment(
  { injector }: Host,
  ctx: RequestContext,
  order: Order,
  { payment, charge, amount }: { payment: Payment; charge: Charge; amount: number },
): Promise<OrderPayment> {
  const service = injector.get(PaymentService);
  const { method } = originOf(payment);
  const fields = { method, transactionId: charge.id, metadata: bookedMetadata(payment, charge.id) };
  if (charge.held === 0) return service.createManualPayment(ctx, order, amount, { ...fields, orderId: order.id });

  const { id } = await service.create(ctx, { ...fields, amount, order: { id: order.id } });
  const authorized = await service.transitionToState(ctx, id, "Authorized");
  if (isGraphQlErrorResult(authorized)) throw new OrderRefusal(`takes no hold (${authorized.transitionError})`);
  return authorized;
}

/** Puts a charge on a locked order, which places it. Throws `OrderRefusal` if the order cannot take it. */
export async function take(host: Host, ctx: RequestContext, payment: Payment, charge: Charge): Promise<void> {
  const amount = toVendureMoney(host, charge.held + charge.captured, charge.currency);
  const order = await prepare(host, ctx, payment, amount);
  const booked = await addPayment(host, ctx, order, { payment, charge, amount });
  if (order.state === "ArrangingAdditionalPayment") {
    await finishModification(host, ctx, order, booked);
    return;
  }

  // Vendure swallows a veto by the shop's order process, and would then refuse to refund this payment.
  if ((await lockOrder(host, ctx, order.id)) === order.state) {
    const held = charge.held > 0 || order.payments.some(({ state }) => state === "Authorized");
    await moveTo(host, ctx, order, held ? "PaymentAuthorized" : "PaymentSettled");
  }
  // Only the Shop API's own mutation does this.
  await host.injector.get(CustomerService).createAddressesForNewCustomer(ctx, order);
}
