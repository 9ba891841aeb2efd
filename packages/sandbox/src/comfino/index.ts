export type { ComfinoRequest } from "./api-routes.ts";
export type { ComfinoMovement } from "./applications.ts";
export type { ComfinoCall } from "./calls.ts";
export type { ComfinoSandbox } from "./controls.ts";
export type { ComfinoFault } from "./faults.ts";
export type { ComfinoMerchant, ComfinoMerchantOptions } from "./merchants.ts";
