import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework";
import { type Collection, isOurs, readOne } from "../orders/collection.ts";
import { stotinka } from "../stotinka.ts";

/** Cancelling an order succeeds even when its refund or void does not, so the ledger is held against it afterwards. */
export default async function orderCanceled({ event }: SubscriberArgs<{ id: string }>): Promise<void> {
  const fields = ["payment_collections.payments.provider_id", "payment_collections.payments.data"];
  const order = await readOne<{ payment_collections?: (Collection | null)[] }>("order", event.data.id, fields);
  const payments = await stotinka().payments();
  for (const booked of order?.payment_collections?.flatMap((collection) => collection?.payments ?? []) ?? []) {
    if (isOurs(booked)) await payments.recheck(String(booked.data?.payment_id));
  }
}

export const config: SubscriberConfig = { event: "order.canceled" };
