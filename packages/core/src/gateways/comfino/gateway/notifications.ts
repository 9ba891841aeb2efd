import { StotinkaError } from "../../../base/errors.ts";
import type { GatewayCall, InboundMessage, Outcome } from "../../../model/gateway.ts";
import { readNotification } from "../notification.ts";
import { connect } from "./connect.ts";
import { tryLookUp } from "./look-up.ts";
import type { ComfinoSettings } from "./options.ts";
import { hasEnded, outcomeOfSale, paidOutAndEnded, type Word } from "./outcomes.ts";

function grants({ phase }: Word): boolean {
  return phase === "granted" || phase === "paid_out";
}

/** The order has the amount, and the last word if it has one. One that lags behind its notification undoes nothing. */
function combine(notified: Word, order: Word | undefined): Word {
  if (order === undefined) return notified;
  if (hasEnded(order) || order.phase === "paid_out") return order;
  const isGranted = order.phase === "granted" || order.phase === "paying_out";
  if (!grants(notified)) return isGranted ? order : notified;
  return { ...notified, amount: order.amount, current: isGranted };
}

export async function readMessage(
  settings: ComfinoSettings,
  message: InboundMessage,
  call: GatewayCall,
): Promise<Outcome> {
  // The browser comes back with nothing, after success and failure alike.
  if (message.route === "return") return { state: "pending" };
  const { operation, family } = call;
  const connection = connect(settings, "glance", call);
  const { orderId, status, phase, changedAt } = readNotification(connection, message);
  // The signature covers the body and not the address.
  if (operation.kind !== "sale" || orderId !== operation.id) {
    throw new StotinkaError("invalid_input", "this notification is about another order than its address names.");
  }
  const notified = { status, phase, at: changedAt?.getTime() ?? null, current: false, amount: null };
  const wouldOverturn = operation.state === "succeeded" ? phase === "rejected" : grants(notified);
  const order = wouldOverturn ? await tryLookUp({ ...connection, tries: 1 }, orderId, call) : undefined;
  if (phase === "paid_out" && order !== undefined && hasEnded(order)) return paidOutAndEnded(order, operation);
  return outcomeOfSale(combine(notified, order), operation, family);
}
