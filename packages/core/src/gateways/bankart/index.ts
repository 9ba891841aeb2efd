export { type BankartCallback, BankartClient } from "./client.ts";
export { bankart } from "./gateway/bankart.ts";
export type { BankartOptions } from "./gateway/options.ts";
export type { BankartClientOptions } from "./options.ts";
export type { BankartRequest } from "./request-types.ts";
export type { BankartCard, BankartReply, BankartTransaction } from "./results.ts";
