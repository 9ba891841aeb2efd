import type { Allowance } from "../../base/allowance.ts";
import { SECOND } from "../../base/time.ts";
import type { GatewayCall, InboundMessage, Outcome } from "../../model/gateway.ts";
import { ask } from "./ask.ts";
import { getOrder } from "./calls.ts";
import { isNotOurs } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import { parseCostplusWebhook } from "./webhook.ts";

const HINT: Outcome = { state: "pending" };
const SHOPPER_PATIENCE_MS = 5 * SECOND;

/** Nothing that comes in is signed, so all of it is only a hint to read the order. */
export async function read(
  connection: Connection,
  returns: Allowance,
  { route, body }: InboundMessage,
  call: GatewayCall,
): Promise<Outcome> {
  if (route === "webhook") {
    const { orderId } = parseCostplusWebhook(body);
    call.journal({ direction: "received", verified: false, fields: { call: "webhook", order_id: orderId } });
    return HINT;
  }
  if (call.operation.state !== "pending" || !returns.take(call.now)) return HINT;
  // The webhook comes just before the shopper, who would be left waiting behind its question.
  return ask({ ...connection, timeoutMs: Math.min(connection.timeoutMs, SHOPPER_PATIENCE_MS) }, call).catch(() => HINT);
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
