import type { Account } from "../../model/account.ts";
import { costplusGateway } from "./gateway.ts";
import type { CostplusOptions } from "./options.ts";

export type { CostplusPeriod } from "./calls.ts";
export { CostplusClient, type CostplusPaymentLink } from "./client.ts";
export { CostplusError } from "./errors.ts";
export type { CostplusClientOptions, CostplusOptions } from "./options.ts";
export type { CostplusOrder, CostplusRefund, CostplusTransaction } from "./replies.ts";
export type {
  CostplusAddress,
  CostplusCustomer,
  CostplusHoldRequest,
  CostplusLine,
  CostplusLocale,
  CostplusOrderRequest,
  CostplusRefundRequest,
} from "./requests.ts";
export type { CostplusResult } from "./results.ts";
export type { CostplusSigned } from "./signature.ts";
export { type CostplusWebhook, parseCostplusWebhook } from "./webhook.ts";

/** Cards and wallets on Cost+'s hosted page. The options are checked at once. */
export const costplus: (options: CostplusOptions) => Account = costplusGateway;
