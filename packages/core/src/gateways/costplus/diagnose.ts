import { describeError } from "../../base/errors.ts";
import { MINUTE } from "../../base/time.ts";
import type { Diagnosis } from "../../model/gateway.ts";
import { listOrders } from "./calls.ts";
import type { Settings } from "./options.ts";
import { WRONG_KEY } from "./outcomes.ts";
import type { CostplusOrder } from "./replies.ts";
import { isOfEnvironment } from "./results.ts";

/** Short, so that a busy shop's list fits in one reply. */
const LOOK_BACK_MINUTES = 15;

export const KEY_NAME_PREFIX = "key-";

/** The latest orders, which prove the key and show what kind of website it belongs to. */
export function recentOrders(settings: Settings, now: number): Promise<CostplusOrder[]> {
  return listOrders(settings, { since: new Date(now - LOOK_BACK_MINUTES * MINUTE), until: new Date(now + MINUTE) });
}

export function showsWrongKey(orders: readonly CostplusOrder[], { environment }: Settings): boolean {
  return orders.some((order) => order.flags !== null && !isOfEnvironment(order, environment));
}

function aboutKey(orders: readonly CostplusOrder[], settings: Settings): Diagnosis {
  if (showsWrongKey(orders, settings)) return { state: "fault", message: WRONG_KEY[settings.environment] };
  const unknown = ` Only an order shows whether it is a sandbox key, and none did in ${LOOK_BACK_MINUTES} minutes.`;
  return { state: "ok", message: `Cost+ accepts apiKey.${orders.some(({ flags }) => flags) ? "" : unknown}` };
}

function aboutProject(orders: readonly CostplusOrder[], { merchantId }: Settings): Diagnosis[] {
  if (merchantId === undefined) {
    const message = "merchantId is not set, so payments are tied to this apiKey. Read the guide before you change it.";
    return [{ state: "warning", message }];
  }
  const other = orders.find(({ projectId }) => projectId !== null && projectId.toLowerCase() !== merchantId);
  if (other === undefined || merchantId.startsWith(KEY_NAME_PREFIX)) return [];
  return [{ state: "warning", message: "apiKey belongs to another project than merchantId. Check both." }];
}

export async function diagnose(settings: Settings, now: number): Promise<Diagnosis[]> {
  try {
    const orders = await recentOrders(settings, now);
    return [aboutKey(orders, settings), ...aboutProject(orders, settings)];
  } catch (error) {
    return [{ state: "fault", message: describeError(error) }];
  }
}
