import type { GatewayCall } from "../../../model/gateway.ts";
import { ComfinoError } from "../errors.ts";
import type { Connection } from "../exchange.ts";
import { getOrder } from "../orders.ts";
import type { Word } from "./outcomes.ts";

/** How a server says that it has no such call. A 404 may also mean that it has no such order. */
const NOT_OFFERED: ReadonlySet<number | null> = new Set([403, 404, 405, 410, 501]);

/** The order as it stands, or undefined if Comfino will not tell. Throws for a fault that may pass. */
export async function lookUp(connection: Connection, orderId: string, { now }: GatewayCall): Promise<Word | undefined> {
  try {
    const { status, phase, loanParameters, cart } = await getOrder(connection, orderId);
    const amount = [loanParameters?.amount, cart?.totalAmount].find((each) => each != null && each > 0) ?? null;
    return { status, phase, amount, at: now, current: true };
  } catch (error) {
    if (error instanceof ComfinoError && NOT_OFFERED.has(error.failure.httpStatus)) return undefined;
    throw error;
  }
}

/** For where the order would only add to what is known already. The fault is in the journal. */
export async function tryLookUp(connection: Connection, orderId: string, call: GatewayCall): Promise<Word | undefined> {
  try {
    return await lookUp(connection, orderId, call);
  } catch (error) {
    if (error instanceof ComfinoError) return undefined;
    throw error;
  }
}
