import type { GatewayCall } from "../../../model/gateway.ts";
import { type ComfinoError, isComfinoRefusal } from "../errors.ts";
import { cancelOrder } from "../orders.ts";
import { connect } from "./connect.ts";
import { tryLookUp } from "./look-up.ts";
import type { ComfinoSettings } from "./options.ts";
import { hasEnded, type Word } from "./outcomes.ts";

export type Cancellation =
  | { readonly type: "done" }
  /** Comfino took the request, and names a status that is no end. */
  | { readonly type: "unconfirmed" }
  /** The order, where it can be read, shows why: it may have ended already. */
  | { readonly type: "refused"; readonly error: ComfinoError; readonly word: Word | undefined };

/** Throws if no answer came. */
export async function cancel(settings: ComfinoSettings, orderId: string, call: GatewayCall): Promise<Cancellation> {
  try {
    const status = await cancelOrder(connect(settings, "cancel", call), orderId);
    return { type: status === null || hasEnded(status) ? "done" : "unconfirmed" };
  } catch (error) {
    if (!isComfinoRefusal(error)) throw error;
    return { type: "refused", error, word: await tryLookUp(connect(settings, "question", call), orderId, call) };
  }
}
