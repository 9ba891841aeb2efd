import { randomUUID } from "node:crypto";
import type { Server } from "./boot.ts";

export const address = {
  first_name: "Мария",
  last_name: "Петрова",
  phone: "+359881234567",
  address_1: "ул. Шипка 1",
  city: "София",
  postal_code: "1000",
  country_code: "bg",
};

const BATCH = 30;

/**
 * Gives carts of 19.99 plus 20% tax, each with its payment collection, and with goods of its own so that selling them out
 * touches no other test. They are made by the batch, because filling each through the Store API costs as much as paying.
 */
export function cartMaker({ inside }: Server, shop: { channelId: string; regionId: string; locationId: string }) {
  const many = <Item>(make: (index: number) => Item) => Array.from({ length: BATCH }, (_, index) => make(index));
  const level = (stocked_quantity: number) => ({ location_id: shop.locationId, stocked_quantity });

  async function makeBatch() {
    const stock = await inside("workflow", "createInventoryItemsWorkflow", {
      items: many(() => ({ requires_shipping: false, location_levels: [level(10)] })),
    });
    const variants = many((index) => ({
      title: String(index),
      options: { Size: String(index) },
      inventory_items: [{ inventory_item_id: stock[index].id }],
      prices: [{ currency_code: "eur", amount: 19.99 }],
    }));
    const listed = {
      title: "Кана",
      handle: randomUUID(),
      status: "published",
      sales_channels: [{ id: shop.channelId }],
    };
    const [product] = await inside("workflow", "createProductsWorkflow", {
      products: [{ ...listed, options: [{ title: "Size", values: many(String) }], variants }],
    });
    const variantIds = many(
      (index) => product.variants.find(({ title }: { title: string }) => title === String(index)).id,
    );

    const line = { title: "Кана", product_id: product.id, quantity: 1, unit_price: 19.99, requires_shipping: false };
    const place = { region_id: shop.regionId, sales_channel_id: shop.channelId, currency_code: "eur" };
    const carts = await inside(
      "cart",
      "createCarts",
      variantIds.map((variant_id) => ({
        ...place,
        email: `${randomUUID()}@example.com`,
        shipping_address: address,
        items: [{ ...line, variant_id, tax_lines: [{ code: "vat", rate: 20 }] }],
      })),
    );
    const due = many(() => ({ currency_code: "eur", amount: 23.988 }));
    const collections = await inside("payment", "createPaymentCollections", due);
    const links = many((index) => ({
      cart: { cart_id: carts[index].id },
      payment: { payment_collection_id: collections[index].id },
    }));
    await inside("link", "create", links);

    const filters = { id: carts.map(({ id }: { id: string }) => id) };
    const fields = ["id", "email", "items.id", "items.variant_id", "payment_collection.id"];
    const { data } = await inside("query", "graph", { entity: "cart", fields, filters });
    return many((index) => {
      const { id, email, items, payment_collection } = data[index];
      const inventory_item_id = stock[variantIds.indexOf(items[0].variant_id)].id;
      return {
        id: String(id),
        email: String(email),
        lineId: String(items[0].id),
        variantId: String(items[0].variant_id),
        collectionId: String(payment_collection.id),
        stock: (quantity: number) =>
          inside("inventory", "updateInventoryLevels", { inventory_item_id, ...level(quantity) }),
      };
    });
  }

  const batches: ReturnType<typeof makeBatch>[] = [];
  let taken = 0;
  return async () => {
    const index = taken++;
    const cart = (await (batches[Math.floor(index / BATCH)] ??= makeBatch()))[index % BATCH];
    if (cart === undefined) throw new Error("The batch is short of a cart.");
    return cart;
  };
}
