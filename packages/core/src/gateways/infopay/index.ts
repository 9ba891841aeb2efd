import type { Account } from "../../model/account.ts";
import { bankTransferGateway } from "./gateways/bank-transfer.ts";
import { infopayGateway } from "./gateways/infopay.ts";
import type { BankTransferOptions, InfopayOptions } from "./gateways/options.ts";

export { InfopayCheckoutClient } from "./checkout/client.ts";
export type { InfopayPaymentLink } from "./checkout/create.ts";
export type { InfopayCheckoutClientOptions } from "./checkout/options.ts";
export type { InfopayBudgetRequest, InfopayDomesticRequest, InfopayPaymentRequest } from "./checkout/requests.ts";
export type { InfopayCheckoutResult } from "./checkout/results.ts";
export type { InfopayCheckoutStatus } from "./checkout/status.ts";
export type { InfopayAccount, InfopayAccountOptions } from "./erp/accounts.ts";
export type { InfopayBalance } from "./erp/balances.ts";
export { InfopayErpClient } from "./erp/client.ts";
export { buildInvoice, type InfopayInvoice } from "./erp/invoices/build.ts";
export type { InfopayCreatedInvoice } from "./erp/invoices/create.ts";
export type { InfopayInvoiceDraft, InfopayInvoiceLine } from "./erp/invoices/draft.ts";
export type { InfopayErpClientOptions } from "./erp/options.ts";
export type { InfopayPaymentId, InfopayPaymentStatus } from "./erp/payment-status.ts";
export type { InfopayBulkPayment, InfopayCreatedPayment, InfopayPayment } from "./erp/payments.ts";
export type { InfopayMissingDates, InfopayPageQuery, InfopayPeriod, InfopayTransactionPage } from "./erp/statement.ts";
export type { InfopaySyncState } from "./erp/sync.ts";
export type { InfopayRefreshOptions, InfopayRefreshReport } from "./erp/sync-wait.ts";
export type { InfopayTransaction } from "./erp/transaction.ts";
export type { InfopayTransfer } from "./erp/transfer.ts";
export type {
  BankTransferOptions,
  InfopayErpOptions,
  InfopayInvoiceOptions,
  InfopayOptions,
} from "./gateways/options.ts";
export type { InfopaySessionState } from "./sessions.ts";
export type { InfopayTransferResult } from "./transfer-statuses.ts";

/** An ordinary bank transfer, confirmed from the statement that Infopay's ERP API reads. */
export const bankTransfer: (options: BankTransferOptions) => Account = bankTransferGateway;

/** Pay by bank through Infopay Checkout. The options are checked and the keys read at once. */
export const infopay: (options: InfopayOptions) => Account = infopayGateway;
