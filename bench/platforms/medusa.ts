import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { address } from "../../packages/medusa-plugin/test/support/carts.ts";
import { openStore } from "../../packages/medusa-plugin/test/support/driver.ts";
import type { Cart, Platform } from "./platform.ts";

const withId = z.object({ id: z.string() });

export async function openMedusa(): Promise<Platform> {
  const store = await openStore({ alone: true });
  async function post(path: string, body: object): Promise<unknown> {
    const answer: { status: number; body: unknown } = await store.shopper(path, body);
    assert.equal(answer.status, 200, JSON.stringify(answer.body));
    return answer.body;
  }

  const goods = await store.newCart();
  await goods.stock(1_000_000);
  async function fillCart(): Promise<Cart> {
    const { id } = z.object({ cart: withId }).parse(await post("/carts", { region_id: store.regionId })).cart;
    const email = `${randomUUID()}@example.com`;
    await post(`/carts/${id}/line-items`, { variant_id: goods.variantId, quantity: 1 });
    await post(`/carts/${id}`, { email, shipping_address: address });
    const made = await post("/payment-collections", { cart_id: id });
    const collection = z.object({ payment_collection: withId }).parse(made).payment_collection.id;
    return {
      start: async () => (await store.newSession(collection)).payUrl,
      async payWithDummy(): Promise<void> {
        await post(`/payment-collections/${collection}/payment-sessions`, { provider_id: "pp_system_default" });
        await post(`/carts/${id}/complete`, {});
      },
      hasOrder: async () => (await store.orders({ email })).length === 1,
    };
  }
  return { sandbox: store.sandbox, fillCart, stop: store.stop };
}
