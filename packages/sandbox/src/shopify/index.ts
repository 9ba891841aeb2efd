export type { ShopifyFault } from "./api/faults.ts";
export type { ShopifyOperation } from "./api/graphql.ts";
export type { ShopifyAppRegistration } from "./app.ts";
export type { ShopifyCheckoutOptions, ShopifyShop } from "./controls.ts";
export type { ShopifyOrder } from "./orders.ts";
export type { ShopifyFollowUpSession, ShopifyPaymentSession } from "./sessions.ts";
export type { ShopifyShopSettings } from "./shop.ts";
export { startShopify, type ShopifySandboxOptions, type ShopifySandbox } from "./simulator.ts";
