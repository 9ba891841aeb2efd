import { formatMoney } from "../../base/money.ts";
import { MINUTE } from "../../base/time.ts";
import type { AttemptCall, GatewayCall, Handoff, Outcome } from "../../model/gateway.ts";
import { ask, orderIdOf, outcomeIn, withReported } from "./ask.ts";
import { cancelOrder, createOrder, type PayableOrder } from "./calls.ts";
import { isCostplusRefusal } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import type { Settings } from "./options.ts";
import { orderOf } from "./order-of.ts";
import { WRONG_KEY } from "./outcomes.ts";
import { isOfEnvironment } from "./results.ts";
import { survey } from "./survey.ts";

/** A link with less left than this is not worth sending a shopper to. */
const TIME_TO_PAY_MS = 2 * MINUTE;

/** Why no shopper should be sent to a new order. */
function faultIn(order: PayableOrder, { environment }: Settings, { operation }: AttemptCall): string | undefined {
  // A reply with no flags at all proves nothing. The order is checked again when it is read.
  if (order.flags !== null && !isOfEnvironment(order, environment)) return WRONG_KEY[environment];
  const [amount, currency] = [order.amount ?? operation.amount, order.currency ?? operation.currency];
  if (amount === operation.amount && currency === operation.currency) return undefined;
  return `Cost+ made order ${order.id} for ${formatMoney(amount, currency)}, which is not what was asked.`;
}

export async function begin(connection: Connection & Settings, call: AttemptCall): Promise<Handoff> {
  const order = await createOrder(connection, orderOf(connection, call));
  // A webhook that goes to the website's default address carries only this id.
  const names = { gatewayReference: order.id, lookup: order.id };
  const fault = faultIn(order, connection, call);
  if (fault === undefined) {
    const liveUntil = call.now + connection.linkMinutes * MINUTE - TIME_TO_PAY_MS;
    return { ...names, type: "link", url: order.paymentUrl, liveUntil };
  }
  const doubt = `${fault} The shopper was not sent to pay.`;
  return { ...names, type: "outcome", outcome: { state: "pending", stage: "declined", fault, doubt } };
}

/** Cancels an unpaid order. One on which the shopper is paying just now is left to end by itself. */
export async function withdraw(connection: Connection, call: GatewayCall): Promise<Outcome> {
  const orderId = orderIdOf(call);
  if (orderId === undefined) return ask(connection, call);
  const found = await survey(connection, orderId);
  if (found.order.status !== "new" && found.order.status !== "error") {
    return withReported(outcomeIn(found, call), found, call);
  }
  try {
    await cancelOrder(connection, orderId);
  } catch (error) {
    // It may have been paid in between.
    if (!isCostplusRefusal(error)) throw error;
  }
  return ask(connection, call);
}
