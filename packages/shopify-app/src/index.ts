export { type ShopifyApp, type ShopifyAppOptions, startShopifyApp } from "./start.ts";
