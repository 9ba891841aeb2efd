import type { Charge, Payment } from "@stotinka/core";
import {
  CustomerService,
  type Order,
  type Payment as OrderPayment,
  OrderService,
  type OrderState,
  PaymentService,
  type RequestContext,
  isGraphQlErrorResult,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { toVendureMoney } from "../money.ts";
import { fingerprintOf, soldOut } from "./cart.ts";
import { amountDue, bookedMetadata, originOf } from "./link.ts";
import { loadOrder } from "./load.ts";
import { finishModification } from "./modification.ts";
import { ARRANGING, AWAITING_TRANSFER } from "./states.ts";

/** Thrown, so that whatever was done towards taking the money is rolled back. */
export class OrderRefusal extends Error {}

export async function moveTo({ injector }: Host, ctx: RequestContext, order: Order, state: OrderState): Promise<Order> {
  const result = await injector.get(OrderService).transitionToState(ctx, order.id, state);
  if (!isGraphQlErrorResult(result)) return result;
  // Outside a request, Vendure's own reasons come as translation keys.
  const why = result.transitionError.replace(/^message\.(.*)/, (_key, words: string) => words.replaceAll("-", " "));
  throw new OrderRefusal(`cannot go to ${state} (${why})`);
}

/** Gives the order, waiting for exactly this amount. */
export async function prepare(
  host: Host,
  ctx: RequestContext,
  found: Order,
  payment: Payment,
  amount: number,
): Promise<Order> {
  const { cart, currencyCode } = originOf(payment);
  const editing = found.state === "AddingItems";
  if (!editing && ![...ARRANGING, AWAITING_TRANSFER].includes(found.state)) {
    throw new OrderRefusal(found.state === "Cancelled" ? "is cancelled" : "awaits no payment");
  }
  if (editing && fingerprintOf(found) !== cart) throw new OrderRefusal("was edited after the payment began");
  const missing = await soldOut(host, ctx, found);
  if (missing.length > 0) throw new OrderRefusal(`has run out of stock (${missing.join(", ")})`);

  if (editing) await moveTo(host, ctx, found, "ArrangingPayment");
  const order = (editing ? await loadOrder(host, ctx, found.id) : undefined) ?? found;
  if (order.currencyCode !== currencyCode || amountDue(order) !== amount) {
    throw new OrderRefusal("has another amount due by now");
  }
  return order;
}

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
export async function take(
  host: Host,
  ctx: RequestContext,
  found: Order,
  payment: Payment,
  charge: Charge,
): Promise<void> {
  const amount = toVendureMoney(host, charge.held + charge.captured, charge.currency);
  const order = await prepare(host, ctx, found, payment, amount);
  const booked = await addPayment(host, ctx, order, { payment, charge, amount });
  if (order.state === "ArrangingAdditionalPayment") {
    await finishModification(host, ctx, order, booked);
    return;
  }

  const after = await host.injector.get(OrderService).findOne(ctx, order.id, ["payments"]);
  // Vendure swallows a veto by the shop's order process, and would then refuse to refund this payment.
  if (after?.state === order.state) {
    const held = after.payments.some(({ state }) => state === "Authorized");
    await moveTo(host, ctx, order, held ? "PaymentAuthorized" : "PaymentSettled");
  }
  // Only the Shop API's own mutation does this.
  await host.injector.get(CustomerService).createAddressesForNewCustomer(ctx, order);
}
