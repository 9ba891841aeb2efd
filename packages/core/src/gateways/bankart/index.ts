import type { Account } from "../../model/account.ts";
import { bankartGateway } from "./gateway/bankart.ts";
import type { BankartOptions } from "./gateway/options.ts";

export { type BankartCallback, BankartClient } from "./client.ts";
export type { BankartOptions } from "./gateway/options.ts";
export type { BankartClientOptions } from "./options.ts";
export type { BankartRequest } from "./request-types.ts";
export type { BankartCard, BankartReply, BankartTransaction } from "./results.ts";

/** Cards and Flik through one Bankart connector. The options are checked at once. */
export const bankart: (options: BankartOptions) => Account = bankartGateway;
