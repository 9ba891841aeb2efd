export { bankartCards } from "./cards.ts";
export type { BankartSandbox } from "./controls.ts";
export type { BankartFault } from "./faults.ts";
export type { BankartMerchant, BankartMerchantOptions } from "./merchants.ts";
export type { BankartMovement } from "./transactions.ts";
