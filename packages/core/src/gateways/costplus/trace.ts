import type { Allowance } from "../../base/allowance.ts";
import { StotinkaError } from "../../base/errors.ts";
import { getOrder } from "./calls.ts";
import { isNotOurs } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import { parseCostplusWebhook } from "./webhook.ts";

/** An unknown order may be a refund or a chargeback of one of ours. Anyone can name one, so the readings are few. */
export async function trace(connection: Connection, readings: Allowance, body: Buffer, now: number): Promise<string[]> {
  const { orderId } = parseCostplusWebhook(body);
  if (!readings.take(now)) {
    throw new StotinkaError("limit_reached", "too many webhooks name unknown orders. Cost+ will send this one again.");
  }
  try {
    const { parentId } = await getOrder(connection, orderId);
    return parentId === null ? [] : [parentId];
  } catch (error) {
    if (isNotOurs(error)) return [];
    throw error;
  }
}
