import { getOrder } from "./calls.ts";
import { isNotOurs } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import { type CostplusOrder, type CostplusRefund, toRefund } from "./replies.ts";

/** An order, with the refunds and chargebacks that hang from it. */
export interface Survey {
  readonly order: CostplusOrder;
  /** Null if they cannot all be read, or do not explain the order's total, which is then all there is to go by. */
  readonly refunds: readonly CostplusRefund[] | null;
  /** `order` is null for one that cannot be read. */
  readonly chargebacks: readonly { readonly id: string; readonly order: CostplusOrder | null }[];
}

const MAX_READ = 40;
const AT_ONCE = 10;

/** That these can be read by their ids is not confirmed. An outage throws, so it is never taken for that. */
async function readEach(connection: Connection, ids: readonly string[]): Promise<(CostplusOrder | null)[]> {
  const read = (id: string): Promise<CostplusOrder | null> =>
    getOrder(connection, id).catch((error: unknown) => {
      if (isNotOurs(error)) return null;
      throw error;
    });
  const orders: (CostplusOrder | null)[] = [];
  for (let at = 0; at < Math.min(ids.length, MAX_READ); at += AT_ONCE) {
    orders.push(...(await Promise.all(ids.slice(at, at + AT_ONCE).map(read))));
  }
  return orders;
}

function itemise({ amounts, refundIds }: CostplusOrder, read: readonly (CostplusOrder | null)[]): Survey["refunds"] {
  const refunds = read.flatMap((each) => (each?.amount == null ? [] : [toRefund(each)]));
  const total = refunds.reduce((sum, { result, amount }) => (result === "failed" ? sum : sum + (amount ?? 0)), 0);
  const isExplained = amounts.refunded === null ? refunds.length > 0 : amounts.refunded <= total;
  return refunds.length === refundIds.length && isExplained ? refunds : null;
}

export async function survey(connection: Connection, orderId: string): Promise<Survey> {
  const order = await getOrder(connection, orderId);
  const { refundIds, chargebackIds } = order;
  const refunds = itemise(order, refundIds.length > MAX_READ ? [] : await readEach(connection, refundIds));
  const chargebacks = await readEach(connection, chargebackIds);
  return { order, refunds, chargebacks: chargebackIds.map((id, index) => ({ id, order: chargebacks[index] ?? null })) };
}
