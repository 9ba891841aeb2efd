import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { Api, named, operation } from "../../packages/vendure-plugin/test/support/api.ts";
import { addVariant } from "../../packages/vendure-plugin/test/support/seed.ts";
import { startShop } from "../../packages/vendure-plugin/test/support/shop.ts";
import type { Cart, Platform } from "./platform.ts";

const ADDRESS = { streetLine1: "ул. Шипка 1", city: "София", postalCode: "1000", countryCode: "BG" };

export async function openVendure(): Promise<Platform> {
  const shop = await startShop("postgres", { program: fileURLToPath(new URL("vendure-server.mts", import.meta.url)) });
  const { admin } = shop;
  const handler = operation("dummy-payment-handler", { automaticSettle: "true" });
  await admin.create("PaymentMethod", { code: "dummy", enabled: true, handler, ...named("Dummy") });
  const variant = await addVariant(admin, 2400);
  await admin.mutate("updateProductVariant", { id: variant, stockOnHand: 1_000_000 }, "id");

  async function fillCart(): Promise<Cart> {
    const shopper = new Api(`${shop.url}/shop-api`);
    const step = async (field: string): Promise<string> =>
      z.object({ id: z.string() }).parse(await shopper.call(`mutation { ${field} { ... on Order { id } } }`)).id;
    const customer = { firstName: "Мария", lastName: "Петрова", emailAddress: `${randomUUID()}@example.com` };
    const id = await step(`addItemToOrder(productVariantId: ${variant}, quantity: 1)`);
    await shopper.mutate("setCustomerForOrder", customer, "", "CreateCustomerInput");
    await shopper.mutate("setOrderShippingAddress", ADDRESS, "", "CreateAddressInput");
    await step("setOrderShippingMethod(shippingMethodId: [1])");
    return {
      async start(): Promise<string> {
        const started: unknown = await shopper.mutate(
          "startStotinkaPayment",
          { method: "card" },
          "... on StotinkaPayment { payUrl }",
        );
        return z.object({ payUrl: z.string() }).parse(started).payUrl;
      },
      async payWithDummy(): Promise<void> {
        await step('transitionOrderToState(state: "ArrangingPayment")');
        await step('addPaymentToOrder(input: { method: "dummy", metadata: {} })');
      },
      async hasOrder(): Promise<boolean> {
        const order: unknown = await admin.call(`{ order(id: ${id}) { state } }`);
        return z.object({ state: z.string() }).parse(order).state === "PaymentSettled";
      },
    };
  }
  return { sandbox: shop.sandbox, fillCart, stop: shop.stop };
}
