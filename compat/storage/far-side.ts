import { type Sandbox, startSandbox } from "@stotinka/sandbox";
import { type ShopifySandbox, type ShopifyShop, startShopify } from "@stotinka/sandbox/shopify";

const BEGINNING = new Date("2026-03-02T09:00:00Z");

/** The gateways and Shopify, on a clock that moves only when told. */
export interface FarSide {
  readonly sandbox: Sandbox;
  readonly shopify: ShopifySandbox;
  readonly shop: ShopifyShop;
}

export async function startFarSide(): Promise<FarSide> {
  const sandbox = await startSandbox({ now: () => BEGINNING });
  // The stored addresses lead to a shop that has long stopped.
  for (const { notifications } of [sandbox.bankart, sandbox.comfino, sandbox.costplus]) notifications.setMode("lose");
  const shopify = await startShopify({ clock: sandbox.clock, clientId: "stored-app", clientSecret: "stored-secret" });
  return { sandbox, shopify, shop: shopify.addShop("rose-valley.myshopify.com") };
}

export async function stopFarSide({ sandbox, shopify }: FarSide): Promise<void> {
  await Promise.all([sandbox.close(), shopify.close()]);
}
