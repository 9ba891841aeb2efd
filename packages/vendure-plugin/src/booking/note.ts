import { HistoryService, type ID, OrderService, type RequestContext } from "@vendure/core";
import { z } from "zod";
import type { Host } from "../host.ts";
import { withLockedOrder } from "../orders/lock.ts";

/** Writes in the order's history, for admins only. The ledger may tell the same news twice, and a note must not. */
export function noteOnce(host: Host, outer: RequestContext, id: ID, note: string): Promise<void> {
  return withLockedOrder(host, outer, id, async (ctx) => {
    const orders = host.injector.get(OrderService);
    if ((await orders.findOne(ctx, id, [])) === undefined) return;
    const filter = { type: { eq: "ORDER_NOTE" } };
    const { items } = await host.injector.get(HistoryService).getHistoryForOrder(ctx, id, false, { filter });
    const same = z.object({ note: z.literal(note) });
    if (items.some(({ data }) => same.safeParse(data).success)) return;
    await orders.addNoteToOrder(ctx, { id, note, isPublic: false });
  });
}
