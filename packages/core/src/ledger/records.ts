import { type Compilable, type Expression, type RawBuilder, type SqlBool, sql } from "kysely";
import type { PaymentRecord } from "../model/records.ts";
import { type Fields, decode, toRecord } from "./rows.ts";
import type { Connection, Dialect } from "./tables.ts";

// Payments are read with their operations and reviews in one statement, which sees one moment even outside a
// transaction. Each row comes as JSON, so that the three shapes fit one result.

type List = keyof Fields;

export interface Packed {
  readonly list: List;
  readonly body: string;
}

/** Does not compile unless every column is named. */
function allOf<Row>(): <const Names extends readonly (keyof Row & string)[]>(
  names: Names & ([keyof Row] extends [Names[number]] ? unknown : never),
) => readonly string[] {
  return (names) => names;
}

/** PostgreSQL builds an object of 50 at most. */
// prettier-ignore
const COLUMNS: Readonly<Record<List, readonly string[]>> = {
  payments: allOf<Fields["payments"]>()([
    "id", "position", "token", "scope", "reference", "account", "gateway", "environment", "merchant", "amount",
    "currency", "capture", "description", "locale", "returnUrl", "cancelUrl", "customer", "lines", "metadata",
    "wallets", "cardOwner", "series", "invoice", "holdMs", "createdAt", "expiresAt", "cancelledAt", "revision",
    "heardRevision", "dueAt",
  ]),
  operations: allOf<Fields["operations"]>()([
    "id", "position", "paymentId", "kind", "state", "amount", "currency", "parentId", "key", "requestedBy",
    "reported", "choice", "withdrawable", "wholeRest", "gatewayReference", "lookup", "details", "number",
    "numberFreeAt", "stage", "reason", "neverArrived", "link", "instructions", "approvalUrl", "statementId", "booked",
    "payer", "settledBy", "messageCount", "createdAt", "sentAt", "askedAt", "settledAt", "dueAt",
  ]),
  reviews: allOf<Fields["reviews"]>()([
    "id", "position", "paymentId", "code", "operationId", "message", "openedAt", "closedAt", "closedBy", "note",
  ]),
};

function bodyOf(dialect: Dialect, list: List): RawBuilder<string> {
  const pairs = sql.join(COLUMNS[list].flatMap((column) => [sql.lit(column), sql.ref(column)]));
  return dialect === "postgres" ? sql`json_build_object(${pairs})::text` : sql`json_object(${pairs})`;
}

/** `where` picks the rows of each table. */
export function selectRecords(
  { db, dialect }: Connection,
  where: (list: List) => Expression<SqlBool>,
): Compilable<Packed> {
  const selects = (["payments", "operations", "reviews"] as const).map((list) => {
    const table = sql.table(`stotinka_${list}`);
    return sql`select ${sql.lit(list)} as list, ${bodyOf(dialect, list)} as body from ${table} where ${where(list)}`;
  });
  return { compile: () => sql<Packed>`${sql.join(selects, sql` union all `)}`.compile(db) };
}

function unpack<Name extends List>(rows: readonly Packed[], name: Name): Fields[Name][] {
  return rows
    .filter(({ list }) => list === name)
    .map(({ body }) => decode<Fields[Name]>(body))
    .sort((one, other) => one.position - other.position);
}

function byPayment<Row extends { readonly paymentId: string }>(rows: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) groups.set(row.paymentId, [...(groups.get(row.paymentId) ?? []), row]);
  return groups;
}

/** The payments of one reference come oldest first. */
export function toRecords(rows: readonly Packed[]): PaymentRecord[] {
  const [operations, reviews] = [byPayment(unpack(rows, "operations")), byPayment(unpack(rows, "reviews"))];
  return unpack(rows, "payments").map((row) => toRecord(row, operations.get(row.id) ?? [], reviews.get(row.id) ?? []));
}
