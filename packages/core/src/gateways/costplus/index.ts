export type { CostplusPeriod } from "./calls.ts";
export { CostplusClient, type CostplusPaymentLink } from "./client.ts";
export { CostplusApiError } from "./errors.ts";
export { costplus } from "./gateway.ts";
export type { CostplusClientOptions, CostplusOptions } from "./options.ts";
export type { CostplusOrder, CostplusRefund } from "./replies.ts";
export type {
  CostplusCustomer,
  CostplusHoldRequest,
  CostplusLine,
  CostplusOrderRequest,
  CostplusRefundRequest,
} from "./requests.ts";
export { costplusSignature, type CostplusSigned, verifyCostplusSignature } from "./signature.ts";
export { type CostplusWebhook, parseCostplusWebhook } from "./webhook.ts";
