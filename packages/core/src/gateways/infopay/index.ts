export { InfopayCheckoutClient } from "./checkout/client.ts";
export type { InfopayPaymentLink } from "./checkout/create.ts";
export type { InfopayCheckoutClientOptions } from "./checkout/options.ts";
export type { InfopayBudgetRequest, InfopayDomesticRequest, InfopayPaymentRequest } from "./checkout/requests.ts";
export type { InfopayCheckoutStatus } from "./checkout/status.ts";
export type { InfopayAccount } from "./erp/accounts.ts";
export type { InfopayBalance } from "./erp/balances.ts";
export { InfopayErpClient } from "./erp/client.ts";
export { buildInvoice, type InfopayInvoice } from "./erp/invoices/build.ts";
export type { InfopayCreatedInvoice } from "./erp/invoices/create.ts";
export type { InfopayInvoiceDraft, InfopayInvoiceLine } from "./erp/invoices/draft.ts";
export type { InfopayErpClientOptions } from "./erp/options.ts";
export type { InfopayPaymentId, InfopayPaymentStatus } from "./erp/payment-status.ts";
export {
  checkTransfer,
  type InfopayBulkPayment,
  type InfopayCreatedPayment,
  type InfopayPayment,
  type InfopayTransfer,
} from "./erp/payments.ts";
export type { InfopayMissingDates, InfopayPeriod, InfopayTransactionPage } from "./erp/statement.ts";
export type { InfopaySyncState } from "./erp/sync.ts";
export type { InfopayRefreshReport } from "./erp/sync-wait.ts";
export type { InfopayTransaction } from "./erp/transaction.ts";
export { bankTransfer } from "./gateways/bank-transfer.ts";
export { infopay } from "./gateways/infopay.ts";
export type { BankTransferOptions, InfopayOptions } from "./gateways/options.ts";
