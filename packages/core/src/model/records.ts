import type { Choice, Series } from "./choices.ts";
import type { Customer } from "./customer.ts";

// What the ledger stores. Times are epoch milliseconds, and amounts are minor units.

export type Locale = "bg" | "en";
/** "register" stores a card and moves no money. */
export type AttemptKind = "sale" | "authorize" | "register";
export type FollowUpKind = "capture" | "void" | "refund";
/** What only a gateway can report. */
export type ReportedKind = "chargeback" | "chargeback_reversal";
/** The list may grow. */
export type OperationKind = AttemptKind | FollowUpKind | ReportedKind;
export type OperationState = "pending" | "succeeded" | "failed";

/** The list may grow. */
export type ReviewCode =
  | "paid_twice"
  | "paid_after_cancel"
  | "paid_late"
  | "amount_mismatch"
  | "money_unmatched"
  | "chargeback"
  | "chargeback_reversed"
  | "payment_withdrawn"
  | "order_refused"
  | "order_not_updated"
  | "outcome_unknown"
  | "operation_failed"
  | "hold_expiring"
  | "account_changed"
  | "invoice_failed"
  | "invoice_unknown";

/** A gateway's own facts about an operation. They may be sensitive, and never leave the ledger. */
export type Details = Readonly<Record<string, string>>;

/** The shop's own values, handed back with the payment. */
export type Metadata = Readonly<Record<string, string | number | boolean | null>>;

export interface Reason {
  /** The gateway's own code, or one of ours in snake case. */
  readonly code: string;
  /** For the merchant, in English. */
  readonly message: string;
  /** For the shopper. */
  readonly text?: Readonly<Record<Locale, string>>;
}

export interface Line {
  readonly name: string;
  readonly quantity: number;
  /** The whole line with tax; negative for a discount. */
  readonly amount: number;
  /** For an invoice: 20 for 20 %. Default: the account's. */
  readonly vatRate?: number | undefined;
  /** Marks the cost of delivery, which a lender wants apart from the goods. */
  readonly delivery?: boolean | undefined;
}

/** What a shopper needs to make a transfer at their own bank. */
export interface TransferInstructions {
  readonly beneficiary: string;
  readonly iban: string;
  readonly bic: string | null;
  /** The text of the transfer. */
  readonly reference: string;
  /** The attempt fails once the statement shows that its money had not come by then. */
  readonly deadline: number;
}

/** Where a transfer came from. */
export interface Payer {
  readonly name: string | null;
  readonly iban: string;
}

/** An invoice on its way. "sent" is written before it leaves, and "numbered" is known not to have arrived. */
export interface NumberedInvoice {
  readonly state: "numbered" | "sent";
  readonly number: number;
  readonly chargeId: string;
  readonly paidAt: number;
  readonly datedAt: number;
}

export type InvoiceRecord =
  | { readonly state: "waiting"; readonly number: null }
  | NumberedInvoice
  | { readonly state: "issued"; readonly number: number }
  | { readonly state: "review"; readonly number: number | null };

/** What is kept of an attempt's `Choice`. */
export interface KeptChoice extends Pick<Choice, "instalments" | "offer"> {
  /** The stored card that it pays with. */
  readonly cardId?: string | undefined;
  /** The shopper agreed to have the card stored. */
  readonly store?: boolean | undefined;
  /** Money can move with no further step by the shopper, so no other attempt starts until this one has an answer. */
  readonly direct?: boolean | undefined;
}

export interface OperationRecord {
  readonly id: string;
  readonly kind: OperationKind;
  readonly state: OperationState;
  /** What was asked for, until the gateway says that another amount moved. */
  readonly amount: number;
  readonly currency: string;
  readonly parentId: string | null;
  /** The parts of a refund that is split over captures share one. */
  readonly key: string | null;
  /** Who asked for a follow-up, where the shop said so. */
  readonly requestedBy: string | null;
  /** The gateway told of it; we did not ask for it. */
  readonly reported: boolean;
  readonly choice: KeptChoice | null;
  /** Whether the gateway can end this attempt once nobody wants it. */
  readonly withdrawable: boolean;
  /** Whether the amount was all that was left, which is what leaving it out asks for. */
  readonly wholeRest: boolean;
  readonly gatewayReference: string | null;
  readonly lookup: string;
  readonly details: Details;
  readonly number: number | null;
  /** Null while the operation is pending, which keeps its number out of use. */
  readonly numberFreeAt: number | null;
  readonly stage: "declined" | "processing" | null;
  readonly reason: Reason | null;
  readonly neverArrived: boolean;
  readonly link: { readonly url: string; readonly liveUntil: number } | null;
  readonly instructions: TransferInstructions | null;
  readonly approvalUrl: string | null;
  /** The statement on which its money is looked for. */
  readonly statementId: string | null;
  /** Whether a line of a statement has been found for it. */
  readonly booked: boolean;
  /** Erased at `keptUntil`, or once all the money has gone back. */
  readonly payer: (Payer & { readonly keptUntil: number }) | null;
  /** How the final state became known. A question counts as what led to it: "status" is `reconcile`'s own. */
  readonly settledBy: "reply" | "return" | "webhook" | "status" | "nudge" | "statement" | "person" | null;
  readonly messageCount: number;
  readonly createdAt: number;
  /** Null while it is only reserved. */
  readonly sentAt: number | null;
  readonly askedAt: number | null;
  readonly settledAt: number | null;
  /** When to ask next. */
  readonly dueAt: number | null;
}

export interface ReviewRecord {
  readonly id: string;
  readonly code: ReviewCode;
  readonly operationId: string | null;
  readonly message: string;
  readonly openedAt: number;
  readonly closedAt: number | null;
  /** Null on a closed review means that its cause went away. */
  readonly closedBy: string | null;
  readonly note: string | null;
}

export interface PaymentRecord {
  readonly id: string;
  /** The secret part of `payUrl`. */
  readonly token: string;
  readonly scope: string;
  readonly reference: string;
  readonly account: string;
  readonly gateway: string;
  readonly environment: "test" | "production";
  readonly merchant: string;
  readonly amount: number;
  readonly currency: string;
  readonly capture: "automatic" | "manual";
  readonly description: string;
  readonly locale: Locale;
  readonly returnUrl: string;
  readonly cancelUrl: string | null;
  readonly customer: Customer | null;
  readonly lines: readonly Line[] | null;
  readonly metadata: Metadata;
  readonly wallets: boolean;
  /** Whose stored cards it may use: a hash of the merchant and the customer's id. It outlives `customer`. */
  readonly cardOwner: string | null;
  readonly series: Series | null;
  /** Null unless the account issued invoices when the payment was started. */
  readonly invoice: InvoiceRecord | null;
  /** How long a hold can be counted on, as the gateway declared at the start. */
  readonly holdMs: number | null;
  readonly createdAt: number;
  readonly expiresAt: number;
  readonly cancelledAt: number | null;
  /** Counts the changes that the shop must hear of; `heardRevision` is how far it has. */
  readonly revision: number;
  readonly heardRevision: number;
  /** When the passing of time next changes something: the expiry, a hold nearing its end, or an erasure. */
  readonly dueAt: number | null;
  /** Oldest first. */
  readonly operations: readonly OperationRecord[];
  /** Open and closed. */
  readonly reviews: readonly ReviewRecord[];
}
