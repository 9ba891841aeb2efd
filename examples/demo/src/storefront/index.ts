export { storefront } from "./app.ts";
export { CATALOGUE, SHOP_NAME } from "./catalogue.ts";
export type { Checkout, Method, Outcome, Platform, Product } from "./platform.ts";
