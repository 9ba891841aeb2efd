import { type SelectQueryBuilder, sql } from "kysely";
import type { PaymentRecord } from "../model/records.ts";
import type { PaymentStatus } from "../model/status.ts";
import { selectRecords, toRecords } from "./records.ts";
import { referenceIdOf } from "./rows.ts";
import type { Connection, Tables } from "./tables.ts";
import { type PaymentTerms, amountTerm, scopeIdOf, textTerm } from "./terms.ts";

/** A place in a list that runs from new to old. */
export interface Position {
  readonly at: number;
  readonly id: string;
}

export interface Search {
  /** A description, an order's number, a gateway's reference, or the id of a payment or an operation. */
  readonly text: string;
  readonly references: readonly string[];
  /** Decimals in major units. */
  readonly amounts: readonly string[];
}

export interface Selection {
  readonly scopes: readonly string[];
  readonly search?: Search | undefined;
  readonly status?: PaymentStatus | undefined;
  readonly account?: string | undefined;
  readonly from?: number | undefined;
  /** The first time that is left out. */
  readonly until?: number | undefined;
  readonly now: number;
}

type Query = SelectQueryBuilder<Tables, "stotinka_payments", Position>;

/** Of the operations that share one gateway reference, or the payments that share one reference. */
const MAX_NAMED = 1000;

/** The ids of the payments of these references. */
export async function paymentsOf({ db }: Connection, scope: string, references: readonly string[]): Promise<string[]> {
  if (references.length === 0) return [];
  const referenceIds = references.map((reference) => referenceIdOf({ scope, reference }));
  const rows = await db
    .selectFrom("stotinka_payments")
    .select("id")
    .where("referenceId", "in", referenceIds)
    .limit(MAX_NAMED)
    .execute();
  return rows.map(({ id }) => id);
}

/** The payments that a search names through a reference, an id or one of their operations. */
async function namedPayments(connection: Connection, scope: string, { text, references }: Search): Promise<string[]> {
  const { db } = connection;
  const term = textTerm(scope, text);
  const id = text.toLowerCase();
  const operations = db.selectFrom("stotinka_operations").select(["paymentId as id", "scopeId"]);
  const found = await Promise.all([
    db.selectFrom("stotinka_payments").select(["id", "scopeId"]).where("id", "=", id).execute(),
    operations.where("stotinka_operations.id", "=", id).execute(),
    term === null ? [] : operations.where("referenceTerm", "=", term).limit(MAX_NAMED).execute(),
  ]);
  const own = found.flat().filter(({ scopeId }) => scopeId === scopeIdOf(scope));
  return [...own.map((row) => row.id), ...(await paymentsOf(connection, scope, references))];
}

/** The first column of an index that goes on with the time. */
type Leading = "scopeId" | keyof PaymentTerms;

function along({ dialect }: Connection, all: Query, column: Leading, value: string): Query {
  if (dialect !== "mysql") return all.where(column, "=", value);
  // Given an equality, MariaDB walks from the newest row down to the cursor. Given a range, it starts there.
  return all.where(column, ">=", value).where(column, "<=", value).orderBy(column, "desc");
}

/** The queries whose rows together are a scope's matches. Each has an index that gives them in order. */
async function lanesOf(
  connection: Connection,
  all: Query,
  scope: string,
  search: Search | undefined,
): Promise<Query[]> {
  const byTerm = (column: Leading, value: string): Query => along(connection, all, column, value);
  if (search === undefined) return [byTerm("scopeId", scopeIdOf(scope))];
  const named = await namedPayments(connection, scope, search);
  // Without its comma, the amount 49,90 would be the order 4990.
  const term = search.amounts.some((amount) => amount.includes(".")) ? null : textTerm(scope, search.text);
  return [
    ...(named.length === 0 ? [] : [all.where("id", "in", named)]),
    ...(term === null ? [] : [byTerm("descriptionTerm", term), byTerm("numberTerm", term)]),
    ...search.amounts.map((amount) => byTerm("amountTerm", amountTerm(scope, amount))),
  ];
}

/** A payment is stored as open until `reconcile` has seen it expire. */
function withStatus(lane: Query, { status, now }: Selection): Query[] {
  if (status === undefined) return [lane];
  const stored = lane.where("status", "=", status);
  if (status === "open") return [stored.where("expiresAt", ">", now)];
  return status === "expired" ? [stored, lane.where("status", "=", "open").where("expiresAt", "<=", now)] : [stored];
}

/** Newest first. Payments of 0 only store a card, and are left out. */
export async function listPayments(
  connection: Connection,
  selection: Selection,
  { after, limit }: { readonly after: Position | undefined; readonly limit: number },
): Promise<Position[]> {
  const { account, from, until } = selection;
  let all: Query = connection.db
    .selectFrom("stotinka_payments")
    .select(["createdAt as at", "id"])
    .where("amount", ">", 0)
    .limit(limit);
  if (account !== undefined) all = all.where("account", "=", account);
  if (from !== undefined) all = all.where("createdAt", ">=", from);
  // One upper bound, or SQLite may start each page from the wrong one.
  const latest = Math.min((until ?? Infinity) - 1, after?.at ?? Infinity);
  if (latest !== Infinity) all = all.where("createdAt", "<=", latest);
  if (after !== undefined) all = all.where((row) => row("createdAt", "<", after.at).or("id", "<", after.id));

  const found = new Map<string, Position>();
  for (const scope of selection.scopes) {
    const lanes = (await lanesOf(connection, all, scope, selection.search)).flatMap((one) =>
      withStatus(one, selection),
    );
    const reads = lanes.map((lane) => lane.orderBy("createdAt", "desc").orderBy("id", "desc").execute());
    for (const row of (await Promise.all(reads)).flat()) found.set(row.id, row);
  }
  return [...found.values()].sort((one, other) => other.at - one.at || (one.id < other.id ? 1 : -1)).slice(0, limit);
}

/** The payments with these ids, in that order. */
export async function loadListed(connection: Connection, ids: readonly string[]): Promise<PaymentRecord[]> {
  if (ids.length === 0) return [];
  const { db } = connection;
  const found = await db.selectFrom("stotinka_payments").select("referenceId").where("id", "in", ids).execute();
  if (found.length === 0) return [];
  const referenceIds = sql.join(found.map(({ referenceId }) => referenceId));
  const query = selectRecords(connection, () => sql`reference_id in (${referenceIds})`);
  const payments = new Map(toRecords((await db.executeQuery(query)).rows).map((payment) => [payment.id, payment]));
  return ids.flatMap((id) => payments.get(id) ?? []);
}
