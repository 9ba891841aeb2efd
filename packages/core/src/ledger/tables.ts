import type { Kysely } from "kysely";
import type { CardRecord } from "../model/cards.ts";
import type { OperationRecord, PaymentRecord, ReviewRecord } from "../model/records.ts";
import type { PaymentStatus } from "../model/status.ts";
import type { PaymentTerms } from "./terms.ts";

// Columns are snake case in the database. Times are epoch milliseconds, JSON is text and a boolean is 0 or 1,
// because these read the same on every database.

/** A row that workers claim when it is due. */
interface Leased {
  dueAt: number | null;
  lease: string | null;
  leaseUntil: number;
}

/** Every row of a reference carries its id, and `position` keeps the order of a list. */
export interface Placed {
  referenceId: string;
  position: number;
}

type Stored<Value, Json extends keyof Value, Flag extends keyof Value = never> = {
  -readonly [Name in keyof Value]: Name extends Json
    ? null extends Value[Name]
      ? string | null
      : string
    : Name extends Flag
      ? number
      : Value[Name];
};

/** What lists and totals are limited by. Like a status or a term, it is worked out from the record on every write. */
interface Scoped {
  scopeId: string;
}

export type PaymentRow = Placed &
  Scoped &
  PaymentTerms & { status: PaymentStatus } & Stored<
    Omit<PaymentRecord, "operations" | "reviews">,
    "customer" | "lines" | "metadata" | "invoice" | "series",
    "wallets"
  >;

export type OperationRow = Placed &
  Scoped &
  Stored<
    OperationRecord,
    "details" | "reason" | "link" | "instructions" | "payer" | "choice",
    "wholeRest" | "neverArrived" | "booked" | "reported" | "withdrawable"
  > & {
    paymentId: string;
    /** A hash of scope and key, unique. Only the first part of a split refund has it. */
    keyId: string | null;
    /** Gateway, environment and merchant. */
    merchantKey: string;
    referenceTerm: string | null;
    /** When an attempt counts as paid or failed. Null for all else. */
    countedAt: number | null;
    live: number;
  };

export type ReviewRow = Placed &
  Scoped &
  Stored<ReviewRecord, never> & {
    paymentId: string;
    /** Null once it is closed. */
    openSince: number | null;
  };

export type CardRow = Stored<CardRecord, "series">;

export interface Tables {
  /** The row that is locked for every change. It is due when the shop has something to hear. */
  stotinka_references: Leased & { id: string; failures: number; takeovers: number };
  stotinka_payments: PaymentRow & Partial<Leased>;
  stotinka_operations: OperationRow & Partial<Leased>;
  stotinka_reviews: ReviewRow;
  stotinka_messages: {
    operationId: string;
    position: number;
    paymentId: string;
    direction: "sent" | "received";
    verified: number;
    fields: string;
    at: number;
  };
  /** Events that `onEvent` has yet to take. */
  stotinka_events: Placed & { id: string; body: string };
  /** A merchant's account. It is due when it is to be read, and `readUntil` is how far no line is missing. */
  stotinka_statements: Leased & { id: string; readUntil: number; refreshedAt: number; watchUntil: number };
  /** The lines that have been booked or put before a person. The key is what makes each count once. */
  stotinka_statement_lines: { id: string; operationId: string; at: number };
  /** When a payment's invoice is to be worked on. The id is the payment's. */
  stotinka_invoices: Leased & { id: string; referenceId: string };
  /** A card is due when the gateway has yet to delete it. */
  stotinka_cards: CardRow & Partial<Leased>;
  /** Who had the gateway asked, or the order updated, again. Neither leaves another trace. */
  stotinka_nudges: { id: string; paymentId: string; kind: "ask" | "apply"; requestedBy: string; at: number };
  stotinka_counters: { id: string; next: number };
  stotinka_migrations: { version: number; oldestFormat: number; oldestRelease: string };
}

export type Dialect = "sqlite" | "postgres" | "mysql";

/** A pool or a transaction, with the SQL that it speaks. */
export interface Connection {
  readonly db: Kysely<Tables>;
  readonly dialect: Dialect;
}
