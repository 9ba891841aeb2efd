import type { InfopayRequest } from "./api-routes.ts";
import type { InfopayMovement } from "./bank/bank.ts";
import type { InfopayCredit, InfopayGeneratedLines } from "./bank/credits.ts";
import type { InfopayApproval, InfopayPaymentRequest, InfopayStatusPair } from "./checkout/payment-request.ts";
import type { InfopayShop, InfopayShopOptions } from "./checkout/shop.ts";
import type { InfopayCompany, InfopayCompanyOptions } from "./erp/company.ts";
import type { InfopayInvoice } from "./erp/invoice.ts";
import type { InfopayOutgoingPayment, InfopayOutgoingStatus } from "./erp/outgoing-payment.ts";
import type { InfopayFault } from "./faults.ts";

/** Each list is oldest first. */
export interface InfopayBooks {
  moneyIn: InfopayMovement[];
  moneyOut: InfopayMovement[];
  invoices: InfopayInvoice[];
}

/** A `request` is a payment request's id or its checkout URL; a `payment` is an outgoing payment's id or its SCA URL. */
export interface InfopaySandbox {
  /** Stands in for the base URL of both APIs. */
  readonly baseUrl: string;
  /** The "my bank" page. Its query may hold `iban`, `amount`, `text` and `lang`. */
  readonly bankUrl: string;

  /** Registers a Checkout shop and opens its account. The same `authId` again replaces its settings. */
  readonly addShop: {
    (options?: InfopayShopOptions & { certificate?: undefined }): Promise<InfopayShop & { privateKey: string }>;
    (options: InfopayShopOptions): Promise<InfopayShop>;
  };
  /** Registers an ERP company and opens its accounts. The same `uniqueId` again replaces its settings. */
  readonly addCompany: (options?: InfopayCompanyOptions) => InfopayCompany;
  /** Blocks an `authId` or a `uniqueId`, with its sessions; `false` lifts the block. */
  readonly block: (login: string, blocked?: boolean) => void;
  /** Ends every session of both APIs. */
  readonly expireSessions: () => void;

  readonly paymentRequests: () => InfopayPaymentRequest[];
  /** Plays a shopper who approves. Gives the `successURL`, and does not visit it. */
  readonly approve: (request: string, options?: InfopayApproval) => { url?: string };
  /** Plays a shopper who rejects, or a bank that rejects a transfer under way. Gives the `errorURL`. */
  readonly reject: (request: string) => { url?: string };
  /** Settles a transfer that is under way, incoming or outgoing, without waiting for the clock. */
  readonly settle: (requestOrPayment: string) => void;
  /** Makes the status call say this. It moves no money, and calls off a settlement that was due. */
  readonly setStatus: (request: string, status: InfopayStatusPair) => void;

  readonly outgoingPayments: () => InfopayOutgoingPayment[];
  readonly approveOutgoing: (payment: string, options?: { settleAfterMs?: number }) => void;
  readonly rejectOutgoing: (payment: string) => void;
  /** Makes the status call say this. It moves no money, and calls off a settlement that was due. */
  readonly setOutgoingStatus: (payment: string, status: InfopayOutgoingStatus) => void;

  /** Books an ordinary transfer. The statement shows it after the next synchronisation. */
  readonly credit: (transfer: InfopayCredit) => void;
  /** Books credits of 1.00 that take no memory until a page is read. `books` leaves them out. */
  readonly generateLines: (lines: InfopayGeneratedLines) => void;
  /** Runs a whole synchronisation of an account at once. */
  readonly synchronise: (iban: string) => void;
  /** Makes the account's synchronisations end as `Failed`; `false` mends them. */
  readonly failSynchronisation: (iban: string, failing?: boolean) => void;
  /** Reports these days (`YYYY-MM-DD`) as not synchronised and hides their lines, until it is called without them. */
  readonly setMissingDates: (iban: string, dates: readonly string[]) => void;

  /** What the bank has booked, synchronised or not. */
  readonly books: () => InfopayBooks;
  /** The last 10,000 calls to both APIs, oldest first, also the refused and the dropped. */
  readonly requests: () => InfopayRequest[];
  readonly inject: (fault: InfopayFault) => void;
  readonly clearFaults: () => void;
}
