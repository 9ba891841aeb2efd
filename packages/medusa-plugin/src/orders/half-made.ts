import { container } from "@medusajs/framework";
import type { LinkDefinition } from "@medusajs/framework/types";
import { ContainerRegistrationKeys, Modules, OrderWorkflowEvents } from "@medusajs/framework/utils";
import { readAll } from "../query.ts";
import { type Collection, isAwaited, isOrdered, readCollection } from "./collection.ts";

// Medusa completes a cart in many commits, and after a crash neither finishes nor undoes them.

/** On a cart while it is being completed. Medusa copies it to the order, which has no other tie to the cart at first. */
const MARK = "stotinka_cart_id";

type Ids = readonly ({ readonly id: string } | null)[];

interface MarkedOrder {
  readonly id: string;
  readonly status: string;
  readonly version: number;
  readonly cart?: { readonly id: string } | null;
  readonly items: Ids;
  readonly fulfillments?: Ids;
  readonly transactions?: Ids;
  readonly promotions?: Ids;
  readonly payment_collections?: Ids;
}

const RELATIONS = ["cart", "items", "fulfillments", "transactions", "promotions", "payment_collections"];
const FIELDS = ["id", "status", "version", ...RELATIONS.map((relation) => `${relation}.id`)];

function idsOf(list: Ids = []): string[] {
  return list.flatMap((each) => each?.id ?? []);
}

export async function setCompleting(cartId: string, isCompleting: boolean): Promise<void> {
  // An empty value removes the key.
  await container.resolve(Modules.CART).updateCarts(cartId, { metadata: { [MARK]: isCompleting ? cartId : "" } });
}

export function wasCutShort({ cart }: Collection): boolean {
  return cart?.metadata?.[MARK] !== undefined;
}

/** One that a person has worked on since, or that is another cart's, is not ours to remove. */
function isHalfMade(order: MarkedOrder, { id, cart, order: linked, payments, payment_sessions }: Collection): boolean {
  const isWhole = order.id === linked?.id && (payments.length > 0 || payment_sessions.some(isAwaited));
  const isUntouched = order.status === "pending" && order.version === 1;
  const others = [order.fulfillments, order.transactions, order.payment_collections, [order.cart ?? null]]
    .flatMap((list) => idsOf(list))
    .filter((each) => each !== id && each !== cart?.id);
  return !isWhole && isUntouched && others.length === 0;
}

/** As the workflow's own rollback would. The order goes last, so that a further crash leaves it to be found again. */
async function remove(order: MarkedOrder, cartId: string, collectionId: string): Promise<void> {
  await container.resolve(Modules.INVENTORY).deleteReservationItemsByLineItem(idsOf(order.items));
  const links: LinkDefinition[] = [
    { [Modules.CART]: { cart_id: cartId } },
    { [Modules.PAYMENT]: { payment_collection_id: collectionId } },
    ...idsOf(order.promotions).map((promotion_id) => ({ [Modules.PROMOTION]: { promotion_id } })),
  ];
  await container
    .resolve(ContainerRegistrationKeys.LINK)
    .dismiss(links.map((link) => ({ [Modules.ORDER]: { order_id: order.id }, ...link })));
  await container.resolve(Modules.ORDER).deleteOrders([order.id]);
}

async function recoverLocked(cartId: string, collectionId: string): Promise<void> {
  const collection = await readCollection(collectionId);
  if (collection === undefined) return;
  const marked = await readAll<MarkedOrder>("order", { metadata: { [MARK]: cartId } }, FIELDS);
  const halfMade = marked.filter((order) => isHalfMade(order, collection));
  for (const order of halfMade) await remove(order, cartId, collectionId);

  const { order } = collection;
  if (!order || halfMade.some(({ id }) => id === order.id)) {
    await container.resolve(Modules.CART).updateCarts(cartId, { completed_at: null });
  } else if (isOrdered(collection)) {
    // The workflow lets its events go only at its very end.
    await container.resolve(Modules.EVENT_BUS).emit({ name: OrderWorkflowEvents.PLACED, data: { id: order.id } });
  }
  await setCompleting(cartId, false);
}

/** Announces an order that got as far as its payment, and removes one that did not, so that it can be made afresh. */
export function recoverCompletion(cartId: string, collectionId: string): Promise<void> {
  // The lock that a completion takes, such as one with another provider.
  return container.resolve(Modules.LOCKING).execute(cartId, () => recoverLocked(cartId, collectionId));
}
