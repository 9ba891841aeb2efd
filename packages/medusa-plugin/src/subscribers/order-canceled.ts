import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework";
import type { Collection } from "../orders/collection.ts";
import { recheckAll } from "../orders/recheck.ts";
import { readOne } from "../query.ts";
import { stotinka } from "../stotinka.ts";

type Order = { readonly payment_collections?: readonly (Pick<Collection, "payment_sessions"> | null)[] };

/**
 * Cancelling an order succeeds even when its refund or void does not, and calls no provider for money that is awaited.
 * So the ledger is held against the order afterwards.
 */
export default async function orderCanceled({ event }: SubscriberArgs<{ id: string }>): Promise<void> {
  const fields = ["provider_id", "data"].map((field) => `payment_collections.payment_sessions.${field}`);
  const order = await readOne<Order>("order", event.data.id, fields);
  const sessions = order?.payment_collections?.flatMap((each) => each?.payment_sessions ?? []) ?? [];
  await recheckAll(await stotinka().payments(), sessions);
}

export const config: SubscriberConfig = { event: "order.canceled" };
