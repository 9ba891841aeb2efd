export type { CostplusRequest } from "./api-routes.ts";
export type { CostplusMerchant, CostplusSandbox } from "./controls.ts";
export type { CostplusFault } from "./faults.ts";
export type { CostplusMerchantOptions } from "./orders.ts";
export type { CostplusMovement } from "./platform.ts";
