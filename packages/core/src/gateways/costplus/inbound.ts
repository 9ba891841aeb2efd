import type { GatewayCall, InboundMessage, Outcome } from "../../model/gateway.ts";
import { getOrder } from "./calls.ts";
import { isNotOurs } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import { parseCostplusWebhook } from "./webhook.ts";

/** Nothing that comes in is signed, so all of it is only a hint to read the order. */
export function read({ route, body }: InboundMessage, call: GatewayCall): Outcome {
  if (route === "webhook") {
    const { orderId } = parseCostplusWebhook(body);
    call.journal({ direction: "received", verified: false, fields: { call: "webhook", order_id: orderId } });
  }
  return { state: "pending" };
}

/** An unknown order may be a refund or a chargeback of one of ours. */
export async function trace(connection: Connection, body: Buffer): Promise<string[]> {
  try {
    const { parentId } = await getOrder(connection, parseCostplusWebhook(body).orderId);
    return parentId === null ? [] : [parentId];
  } catch (error) {
    if (isNotOurs(error)) return [];
    throw error;
  }
}
