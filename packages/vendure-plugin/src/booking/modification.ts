import {
  HistoryService,
  type Order,
  type Payment as OrderPayment,
  OrderService,
  type RequestContext,
  TransactionalConnection,
  isGraphQlErrorResult,
} from "@vendure/core";
import { z } from "zod";
import type { Host } from "../host.ts";
import { AWAITING_TRANSFER } from "../orders/states.ts";

const transitionSchema = z.object({ from: z.string() });
const INTERLUDE = ["Modifying", "ArrangingAdditionalPayment"];

async function stateBefore({ injector }: Host, ctx: RequestContext, order: Order): Promise<string | undefined> {
  const filter = { type: { eq: "ORDER_STATE_TRANSITION" } };
  const { items } = await injector.get(HistoryService).getHistoryForOrder(ctx, order.id, false, { filter });
  // The database gives them in any order, and SQLite keeps only whole seconds.
  items.sort((one, other) => one.createdAt.getTime() - other.createdAt.getTime() || Number(one.id) - Number(other.id));
  return items.map(({ data }) => transitionSchema.parse(data).from).findLast((state) => !INTERLUDE.includes(state));
}

/** Marks the open modifications as paid, and takes the order back to where it was. Vendure does neither by itself. */
export async function finishModification(
  host: Host,
  ctx: RequestContext,
  order: Order,
  payment: OrderPayment,
): Promise<void> {
  const orders = host.injector.get(OrderService);
  const modifications = host.injector.get(TransactionalConnection).getRepository(ctx, "OrderModification");
  for (const { id, isSettled } of await orders.getOrderModifications(ctx, order.id)) {
    if (!isSettled) await modifications.update({ id }, { payment: { id: payment.id } });
  }

  const before = await stateBefore(host, ctx, order);
  // An extra payment that is only held makes a settled order an authorized one. If neither fits, the admin chooses.
  const wanted =
    before === "PaymentSettled" || before === AWAITING_TRANSFER ? ["PaymentSettled", "PaymentAuthorized"] : [before];
  for (const name of wanted) {
    const state = orders.getNextOrderStates(order).find((next) => next === name);
    if (state !== undefined && !isGraphQlErrorResult(await orders.transitionToState(ctx, order.id, state))) return;
  }
}
