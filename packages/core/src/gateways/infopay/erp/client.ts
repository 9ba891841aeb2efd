import { parse } from "../../../base/parse.ts";
import type { Connection } from "../connection.ts";
import type { InfopaySessionState } from "../sessions.ts";
import { type InfopayAccount, type InfopayAccountOptions, listAccounts, readAccount } from "./accounts.ts";
import type { InfopayInvoiceDraft } from "./invoices/draft.ts";
import { createInvoice, type InfopayCreatedInvoice } from "./invoices/create.ts";
import { erpOptionsSchema, type InfopayErpClientOptions } from "./options.ts";
import { type InfopayPaymentId, type InfopayPaymentStatus, readPaymentStatus } from "./payment-status.ts";
import {
  createBulkPayment,
  createPayment,
  type InfopayBulkPayment,
  type InfopayCreatedPayment,
  type InfopayPayment,
} from "./payments.ts";
import { openRegistration } from "./registration.ts";
import {
  type InfopayMissingDates,
  type InfopayPageQuery,
  type InfopayPeriod,
  type InfopayTransactionPage,
  iterateTransactions,
  readMissingDates,
  readTransactionPage,
} from "./statement.ts";
import { type InfopaySyncState, readSyncStates, refresh } from "./sync.ts";
import { type InfopayRefreshOptions, type InfopayRefreshReport, refreshAndWait } from "./sync-wait.ts";
import type { InfopayTransaction } from "./transaction.ts";

/**
 * A company's own bank accounts: balances, statements, SEPA payments and invoices. It stores nothing.
 * Only after an error with the code `outcome_unknown` may a payment or an invoice have been made.
 */
export class InfopayErpClient {
  readonly #connection: Connection;

  /** Checks the options. Sends nothing. */
  constructor(options: InfopayErpClientOptions) {
    this.#connection = openRegistration(parse(erpOptionsSchema, options, "invalid_config", "InfopayErpClient"));
  }

  accounts(options?: InfopayAccountOptions): Promise<InfopayAccount[]> {
    return listAccounts(this.#connection, options);
  }

  account(accountId: string, options?: InfopayAccountOptions): Promise<InfopayAccount> {
    return readAccount(this.#connection, accountId, options);
  }

  /** Has Infopay fetch from the bank, and returns at once. Default: all accounts. Banks may allow only four a day. */
  refresh(accountIds?: readonly string[]): Promise<void> {
    return refresh(this.#connection, accountIds);
  }

  /** How the latest fetch of each account went, whoever began it. */
  syncStates(accountIds?: readonly string[]): Promise<InfopaySyncState[]> {
    return readSyncStates(this.#connection, accountIds);
  }

  /** Refreshes once and waits for that very run. Running out of time is reported, not thrown. */
  refreshAndWait(options?: InfopayRefreshOptions): Promise<InfopayRefreshReport> {
    return refreshAndWait(this.#connection, options);
  }

  /** The booked transactions of a period. A page is fetched when it is reached, and let go before the next. */
  transactions(period: InfopayPeriod): AsyncGenerator<InfopayTransaction, void, undefined> {
    return iterateTransactions(this.#connection, period);
  }

  transactionPage(query: InfopayPageQuery): Promise<InfopayTransactionPage> {
    return readTransactionPage(this.#connection, query);
  }

  /** The days for which Infopay has no statement. On those, a missing credit does not mean "unpaid". */
  missingDates(period: InfopayPeriod): Promise<InfopayMissingDates> {
    return readMissingDates(this.#connection, period);
  }

  /** Initiates a SEPA transfer, which a person must then approve at the bank. Record it first: nothing finds it later. */
  createPayment(payment: InfopayPayment): Promise<InfopayCreatedPayment> {
    return createPayment(this.#connection, payment);
  }

  /** As `createPayment`, for up to 250 transfers under one approval and one status. */
  createBulkPayment(bulk: InfopayBulkPayment): Promise<InfopayCreatedPayment> {
    return createBulkPayment(this.#connection, bulk);
  }

  /** Asks what became of a payment, single or bulk. Safe to repeat. */
  paymentStatus(payment: InfopayPaymentId): Promise<InfopayPaymentStatus> {
    return readPaymentStatus(this.#connection, payment);
  }

  /** Issues an invoice, from a draft or from what `buildInvoice` gave. Store its number first. It cannot be undone. */
  createInvoice(invoice: InfopayInvoiceDraft): Promise<InfopayCreatedInvoice> {
    return createInvoice(this.#connection, invoice);
  }

  /** Signs in, if there is no session. Calls do so by themselves; only this tries again after a refused login. */
  openSession(): Promise<void> {
    return this.#connection.sessions.open();
  }

  /** Asks whether the session still holds. It opens none. */
  checkSession(): Promise<InfopaySessionState> {
    return this.#connection.sessions.check();
  }

  /** Signs out. A later call signs in again. */
  closeSession(): Promise<void> {
    return this.#connection.sessions.close();
  }
}
