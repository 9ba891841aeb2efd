import type { Dialect } from "./tables.ts";

export interface Migration {
  readonly version: number;
  /** The oldest format, and the release that brought it, whose code may still open the ledger after this migration. */
  readonly oldestFormat: number;
  readonly oldestRelease: string;
  /** MySQL cannot roll a schema change back, so each statement must be safe to run again. */
  statements(dialect: Dialect): string[];
}

/** MySQL compares without case unless told otherwise, and its `text` ends at 64 KiB. */
export function table(dialect: Dialect, name: string, columns: string): string {
  if (dialect !== "mysql") return `create table if not exists ${name} (${columns})`;
  const portable = columns.replaceAll('"', "`").replaceAll(/\btext\b/g, "mediumtext");
  return `create table if not exists ${name} (${portable}) engine = InnoDB charset = utf8mb4 collate = utf8mb4_bin`;
}

/** `where` keeps an index small where the database can do that. */
function index(dialect: Dialect, name: string, columns: string, where?: string): string {
  const indexName = `${name}_${columns.replaceAll(", ", "_")}`;
  const partial = where === undefined || dialect === "mysql" ? "" : ` where ${where}`;
  return `create index ${indexName} on ${name} (${columns})${partial}`;
}

const LEASED = "due_at bigint, lease varchar(40), lease_until bigint not null default 0";
const PLACED = "id varchar(40) primary key, reference_id varchar(43) not null, position integer not null";
const SCOPED = "scope_id varchar(16) not null";
const DUE = "due_at is not null";
const ON_STATEMENT = "statement_id is not null";

export const MIGRATIONS: readonly Migration[] = [
  {
    version: 1,
    oldestFormat: 1,
    oldestRelease: "0.1.0",
    statements: (dialect: Dialect): string[] => [
      table(
        dialect,
        "stotinka_references",
        `id varchar(43) primary key, failures integer not null,
        takeovers integer not null default 0, ${LEASED}`,
      ),
      table(
        dialect,
        "stotinka_payments",
        `${PLACED}, token varchar(64) not null unique,
        scope varchar(191) not null, reference varchar(191) not null, account varchar(64) not null,
        gateway varchar(32) not null, environment varchar(16) not null, merchant varchar(128) not null,
        amount bigint not null, currency varchar(3) not null, capture varchar(16) not null,
        description text not null, locale varchar(16) not null, return_url text not null, cancel_url text,
        customer text, "lines" text, metadata text not null, invoice text, hold_ms bigint,
        wallets smallint not null, card_owner varchar(43), series text,
        ${SCOPED}, status varchar(16) not null,
        amount_term varchar(16) not null, description_term varchar(16), number_term varchar(16),
        created_at bigint not null, expires_at bigint not null, cancelled_at bigint,
        revision integer not null, heard_revision integer not null, ${LEASED}`,
      ),
      table(
        dialect,
        "stotinka_operations",
        `${PLACED}, payment_id varchar(40) not null, parent_id varchar(40),
        kind varchar(32) not null, state varchar(16) not null, stage varchar(16), reason text,
        amount bigint not null, currency varchar(3) not null,
        "key" text, key_id varchar(43) unique, whole_rest smallint not null, never_arrived smallint not null,
        requested_by varchar(191), reported smallint not null, choice text, withdrawable smallint not null,
        gateway_reference varchar(128), lookup varchar(128) not null unique, details text not null, link text,
        instructions text, approval_url text, statement_id varchar(43), booked smallint not null, payer text,
        merchant_key varchar(191) not null, number bigint, number_free_at bigint,
        message_count integer not null, settled_by varchar(16),
        ${SCOPED}, reference_term varchar(16), counted_at bigint, live smallint not null,
        created_at bigint not null, sent_at bigint, asked_at bigint, settled_at bigint, ${LEASED}`,
      ),
      table(
        dialect,
        "stotinka_reviews",
        `${PLACED}, payment_id varchar(40) not null, operation_id varchar(40),
        code varchar(32) not null, message text not null, ${SCOPED}, open_since bigint,
        opened_at bigint not null, closed_at bigint, closed_by varchar(191), note text`,
      ),
      table(
        dialect,
        "stotinka_messages",
        `operation_id varchar(40) not null, position integer not null, payment_id varchar(40) not null,
        direction varchar(16) not null, verified smallint not null, fields text not null, at bigint not null,
        primary key (payment_id, operation_id, position)`,
      ),
      table(dialect, "stotinka_events", `${PLACED}, body text not null`),
      table(
        dialect,
        "stotinka_statements",
        `id varchar(43) primary key,
        read_until bigint not null, refreshed_at bigint not null, watch_until bigint not null, ${LEASED}`,
      ),
      table(
        dialect,
        "stotinka_statement_lines",
        "id varchar(43) primary key, operation_id varchar(40) not null, at bigint not null",
      ),
      table(dialect, "stotinka_invoices", `id varchar(40) primary key, reference_id varchar(43) not null, ${LEASED}`),
      table(
        dialect,
        "stotinka_cards",
        `id varchar(40) primary key, owner varchar(43) not null, reference_id varchar(43) not null,
        payment_id varchar(40) not null, state varchar(16) not null, token text not null, series text,
        brand varchar(32), last_digits varchar(4), expiry_month integer, expiry_year integer,
        created_at bigint not null, removed_at bigint, ${LEASED}`,
      ),
      table(
        dialect,
        "stotinka_nudges",
        `id varchar(43) primary key, payment_id varchar(40) not null, kind varchar(16) not null,
        requested_by varchar(191) not null, at bigint not null`,
      ),
      table(dialect, "stotinka_counters", "id varchar(43) primary key, next bigint not null"),
      index(dialect, "stotinka_references", "due_at", DUE),
      index(dialect, "stotinka_payments", "reference_id"),
      index(dialect, "stotinka_payments", "due_at", DUE),
      index(dialect, "stotinka_payments", "scope_id, created_at, id"),
      index(dialect, "stotinka_payments", "scope_id, status, created_at, id"),
      index(dialect, "stotinka_payments", "scope_id, account, created_at, id"),
      index(dialect, "stotinka_payments", "amount_term, created_at, id"),
      index(dialect, "stotinka_payments", "description_term, created_at, id"),
      index(dialect, "stotinka_payments", "number_term, created_at, id", "number_term is not null"),
      index(dialect, "stotinka_operations", "reference_term", "reference_term is not null"),
      index(dialect, "stotinka_operations", "scope_id, counted_at", "counted_at is not null"),
      index(dialect, "stotinka_operations", "reference_id"),
      index(dialect, "stotinka_operations", "due_at", DUE),
      index(dialect, "stotinka_operations", "merchant_key, due_at", DUE),
      index(dialect, "stotinka_operations", "merchant_key, number"),
      index(dialect, "stotinka_operations", "statement_id, gateway_reference", ON_STATEMENT),
      index(dialect, "stotinka_operations", "statement_id, state, settled_at", ON_STATEMENT),
      index(dialect, "stotinka_statements", "due_at", DUE),
      index(dialect, "stotinka_invoices", "due_at", DUE),
      index(dialect, "stotinka_cards", "owner"),
      index(dialect, "stotinka_cards", "due_at", DUE),
      index(dialect, "stotinka_reviews", "reference_id"),
      index(dialect, "stotinka_reviews", "scope_id, open_since", "open_since is not null"),
      index(dialect, "stotinka_nudges", "payment_id"),
      index(dialect, "stotinka_events", "reference_id"),
    ],
  },
];
