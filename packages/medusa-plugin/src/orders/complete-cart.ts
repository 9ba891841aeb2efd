import { randomUUID } from "node:crypto";
import { container } from "@medusajs/framework";
import type { ConfirmVariantInventoryWorkflowInputDTO as Inventory } from "@medusajs/framework/types";
import { completeCartWorkflow, confirmVariantInventoryWorkflow } from "@medusajs/medusa/core-flows";
import { readOne } from "../query.ts";
import { readCollection } from "./collection.ts";
import { recoverCompletion, setCompleting } from "./half-made.ts";

interface Goods {
  readonly sales_channel_id: string;
  readonly items: readonly (Inventory["items"][number] & { readonly variant?: Inventory["variants"][number] | null })[];
}

const LEVEL = ["location_id", "stocked_quantity", "reserved_quantity", "raw_stocked_quantity", "raw_reserved_quantity"];
const VARIANT = [
  ...["id", "manage_inventory", "allow_backorder"],
  ...["inventory_item_id", "required_quantity"].map((field) => `inventory_items.${field}`),
  ...[...LEVEL, "stock_locations.id", "stock_locations.sales_channels.id"].map(
    (field) => `inventory_items.inventory.location_levels.${field}`,
  ),
];
const FIELDS = [
  ...["sales_channel_id", "items.id", "items.variant_id", "items.quantity"],
  ...VARIANT.map((field) => `items.variant.${field}`),
];

/** Completion looks at the stock only after it has made the order, which uses up a number and needs a rollback. */
async function confirmStock(cartId: string): Promise<void> {
  const cart = await readOne<Goods>("cart", cartId, FIELDS);
  const items = cart?.items.filter(({ variant }) => variant?.manage_inventory === true) ?? [];
  if (cart === undefined || items.length === 0) return;
  const variants = new Map(items.flatMap(({ variant }) => (variant ? [[variant.id, variant] as const] : [])));
  const input = { sales_channel_id: cart.sales_channel_id, items, variants: [...variants.values()] };
  await confirmVariantInventoryWorkflow(container).run({ input });
}

/** Not processPaymentWorkflow: that records the payment first, and refunds it by itself if the order then fails. */
async function runWorkflow(id: string, collectionId: string): Promise<void> {
  const context = { transactionId: randomUUID() };
  const run = (): Promise<unknown> => completeCartWorkflow(container).run({ input: { id }, context });
  try {
    await run();
  } catch (error) {
    // When one of its parallel steps fails, Medusa can give up short of the rollback and leave an unpaid order standing.
    // Running the same transaction again removes the order, and throws.
    if (!(await readCollection(collectionId))?.order) throw error;
    await run();
  }
}

export async function completeCart(id: string, collectionId: string): Promise<void> {
  await confirmStock(id);
  await setCompleting(id, true);
  try {
    await runWorkflow(id, collectionId);
  } catch (error) {
    // What failed the workflow, such as a lost database, may have failed its rollback too.
    await recoverCompletion(id, collectionId);
    throw error;
  }
  await setCompleting(id, false);
}
