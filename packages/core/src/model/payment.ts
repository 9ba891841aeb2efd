import { type Charge, chargesOf, sumCaptured, sumChargedBack, sumSucceeded } from "./charges.ts";
import type {
  Locale,
  Metadata,
  OperationKind,
  OperationRecord,
  OperationState,
  PaymentRecord,
  Reason,
  ReviewCode,
  TransferInstructions,
} from "./records.ts";
import { type PaymentStatus, statusOf } from "./status.ts";

export interface Operation {
  readonly id: string;
  readonly kind: OperationKind;
  readonly state: OperationState;
  readonly amount: number;
  readonly currency: string;
  /** The operation that a follow-up acts on. */
  readonly parentId: string | null;
  /** The `key` that it was asked for with. The parts of a refund that is split over captures share one. */
  readonly key: string | null;
  /** It was made in the gateway's portal or by the shopper's bank, not through us. */
  readonly reported: boolean;
  /** How many instalments the shopper chose. Print it on the receipt. */
  readonly instalments: number | null;
  /** What to quote to the gateway or the bank. */
  readonly gatewayReference: string | null;
  /** Why it failed, why a pending one has not succeeded so far, or why a reported one was made. */
  readonly reason: Reason | null;
  /** Where the merchant must approve a pending operation. Whoever has it may be able to: keep it from shoppers. */
  readonly approvalUrl: string | null;
  /** What the shopper was told to transfer, such as for the order's e-mail. */
  readonly instructions: (Omit<TransferInstructions, "deadline"> & { readonly deadline: Date }) | null;
  readonly createdAt: Date;
  /** Null for a reservation. */
  readonly sentAt: Date | null;
}

export interface Review {
  readonly code: ReviewCode;
  /** What happened and what to do, for the merchant. */
  readonly message: string;
  readonly operationId: string | null;
  readonly openedAt: Date;
}

export interface Invoice {
  /** "review" leaves it to a person. The list may grow. */
  readonly state: "pending" | "issued" | "review";
  readonly number: number | null;
}

/** A payment as the shop sees it. Amounts are minor units. */
export interface Payment {
  readonly id: string;
  readonly scope: string;
  readonly reference: string;
  readonly account: string;
  readonly gateway: string;
  readonly environment: "test" | "production";
  readonly amount: number;
  readonly currency: string;
  readonly capture: "automatic" | "manual";
  readonly description: string;
  readonly locale: Locale;
  readonly metadata: Metadata;
  readonly status: PaymentStatus;
  /** The holds that were granted, whatever became of them. A sale is no hold. */
  readonly authorized: number;
  /** Sales and captures. A payment made twice shows twice the amount. */
  readonly captured: number;
  readonly refunded: number;
  /** What the shopper's bank took back, less what it returned. It leaves `status` alone, and opens a review. */
  readonly chargedBack: number;
  /** Send the shopper here. Whoever has it can pay, and can read the amount and the status. */
  readonly payUrl: string;
  readonly charges: readonly Charge[];
  /** Oldest first. */
  readonly operations: readonly Operation[];
  /** The open ones. */
  readonly reviews: readonly Review[];
  /** Null until an account that issues invoices has begun on this one. */
  readonly invoice: Invoice | null;
  readonly createdAt: Date;
  readonly expiresAt: Date;
}

export function payUrlOf(payment: PaymentRecord, publicUrl: string): string {
  return `${publicUrl}/pay/${payment.token}`;
}

function toOperation(record: OperationRecord): Operation {
  const { id, kind, state, amount, currency, parentId, key, gatewayReference, reason, createdAt, sentAt } = record;
  const times = { createdAt: new Date(createdAt), sentAt: sentAt === null ? null : new Date(sentAt) };
  const instructions = record.instructions && {
    ...record.instructions,
    deadline: new Date(record.instructions.deadline),
  };
  const instalments = record.choice?.instalments ?? null;
  const steps = { approvalUrl: record.approvalUrl, instructions, reported: record.reported, instalments };
  return { id, kind, state, amount, currency, parentId, key, gatewayReference, reason, ...steps, ...times };
}

function toInvoice({ invoice }: PaymentRecord): Invoice | null {
  if (invoice === null || invoice.state === "waiting") return null;
  const { state, number } = invoice;
  return { state: state === "issued" || state === "review" ? state : "pending", number };
}

export function toPayment(record: PaymentRecord, publicUrl: string, now: number): Payment {
  // Money approved in another currency shows in `charges`; it cannot be added to these totals.
  const operations = record.operations.filter(({ currency }) => currency === record.currency);
  return {
    id: record.id,
    scope: record.scope,
    reference: record.reference,
    account: record.account,
    gateway: record.gateway,
    environment: record.environment,
    amount: record.amount,
    currency: record.currency,
    capture: record.capture,
    description: record.description,
    locale: record.locale,
    metadata: record.metadata,
    status: statusOf(record, now),
    authorized: sumSucceeded(operations, "authorize"),
    captured: sumCaptured(operations),
    refunded: sumSucceeded(operations, "refund"),
    chargedBack: sumChargedBack(operations),
    payUrl: payUrlOf(record, publicUrl),
    charges: chargesOf(record),
    operations: record.operations.map(toOperation),
    reviews: record.reviews
      .filter(({ closedAt }) => closedAt === null)
      .map(({ code, message, operationId, openedAt }) => ({
        code,
        message,
        operationId,
        openedAt: new Date(openedAt),
      })),
    invoice: toInvoice(record),
    createdAt: new Date(record.createdAt),
    expiresAt: new Date(record.expiresAt),
  };
}
