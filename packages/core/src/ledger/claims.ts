import { type Expression, type SelectQueryBuilder, sql } from "kysely";
import { newId } from "../base/ids.ts";
import { MINUTE } from "../base/time.ts";
import type { Ledger } from "./ledger.ts";
import { forUpdate } from "./locks.ts";
import { type Slots, preparedFor } from "./prepared.ts";
import type { Connection, Tables } from "./tables.ts";

/** Longer than any one call to a gateway. Work that may take longer renews it. */
export const LEASE_MS: number = 2 * MINUTE;
const MAX_SURVEYED = 1_000_000;

/**
 * References are due for the shop to be told, operations for a question, payments when time changes them, statements
 * to be read, invoices to be issued, and removed cards to be deleted at their gateway.
 */
export type DueTable = `stotinka_${"references" | "operations" | "payments" | "statements" | "invoices" | "cards"}`;

export interface Due {
  readonly table: DueTable;
  /** Of operations: only one merchant's. */
  readonly merchantKey?: string;
}

export interface Claim {
  readonly table: DueTable;
  readonly id: string;
  /** For a statement, which belongs to no reference, its own id. */
  readonly referenceId: string;
  readonly lease: string;
}

/** A holder that hung or crashed cannot say so itself, so whoever takes over from it keeps the count. */
function leased<Lease, Until>(
  table: DueTable,
  lease: Lease,
  leaseUntil: Until,
): { takeovers?: Expression<number>; lease: Lease; leaseUntil: Until } {
  const takeovers = sql<number>`takeovers + case when lease is null then 0 else 1 end`;
  // MySQL assigns from left to right, so `takeovers` has to come before `lease`.
  return { ...(table === "stotinka_references" && { takeovers }), lease, leaseUntil };
}

const take = preparedFor(
  (table: DueTable, { db }, slot: Slots<{ id: string; lease: string; now: number; until: number }>) =>
    db
      .updateTable(table)
      .set(leased(table, slot("lease"), slot("until")))
      .where("id", "=", slot("id"))
      .where("dueAt", "<=", slot("now"))
      .where("leaseUntil", "<=", slot("now")),
);

const keep = preparedFor(
  (table: DueTable, { db }, slot: Slots<{ id: string; lease: string; next: string | null; until: number }>) =>
    db
      .updateTable(table)
      .set({ lease: slot("next"), leaseUntil: slot("until") })
      .where("id", "=", slot("id"))
      .where("lease", "=", slot("lease")),
);

/** The merchants that have a question due, the longest overdue first. */
export async function dueMerchants(
  { db }: Connection,
  now: number,
): Promise<{ gateway: string; merchantKey: string }[]> {
  const due = db
    .selectFrom("stotinka_operations")
    .select(["merchantKey", "dueAt"])
    .where("dueAt", "<=", now)
    .where("leaseUntil", "<=", now)
    .orderBy("dueAt")
    // Besides bounding the work, this keeps a planner from grouping along an index of all operations.
    .limit(MAX_SURVEYED);
  const rows = await db
    .selectFrom(due.as("due"))
    .select("merchantKey")
    .groupBy("merchantKey")
    .orderBy(({ fn }) => fn.min("dueAt"))
    .execute();
  return rows.map(({ merchantKey }) => ({ gateway: merchantKey.slice(0, merchantKey.indexOf(":")), merchantKey }));
}

/** Leases up to `limit` due rows, the longest overdue first. */
export async function claimDue(
  ledger: Ledger,
  { table, merchantKey }: Due,
  limit: number,
  now: number,
): Promise<Claim[]> {
  const standsAlone = table === "stotinka_references" || table === "stotinka_statements";
  const columns = ["id", standsAlone ? "id as referenceId" : "referenceId"] as const;
  const lease = newId("lease");
  const rows = await ledger.run(({ db, dialect }) => {
    const due = (from: Connection["db"]): SelectQueryBuilder<Tables, DueTable, object> => {
      const all = from.selectFrom(table).where("dueAt", "<=", now).where("leaseUntil", "<=", now);
      const own = merchantKey === undefined ? all : all.where("merchantKey", "=", merchantKey);
      return forUpdate(dialect, own.orderBy("dueAt").limit(limit), "skip");
    };
    const changes = leased(table, lease, now + LEASE_MS);
    if (dialect === "postgres") {
      // One round trip in place of four. As an array, the rows are picked once, whatever the plan.
      const ids = sql<string>`any(array(${due(db).select("id")}))`;
      return db.updateTable(table).set(changes).where("id", "=", ids).returning(columns).execute();
    }
    return ledger.transaction(async ({ db: locked }) => {
      const found = await due(locked).select(columns).execute();
      const ids = found.map(({ id }) => id);
      if (ids.length > 0) await locked.updateTable(table).set(changes).where("id", "in", ids).execute();
      return found;
    });
  });
  return rows.map(({ id, referenceId }) => ({ table, id, referenceId, lease }));
}

/** Leases one row, if it is due and nobody has it. */
export async function claimOne(
  connection: Connection,
  row: Omit<Claim, "lease">,
  now: number,
): Promise<Claim | undefined> {
  const lease = newId("lease");
  const { numAffectedRows } = await take(row.table)(connection, { id: row.id, lease, now, until: now + LEASE_MS });
  return numAffectedRows === 1n ? { ...row, lease } : undefined;
}

/** Renews or gives up a lease. False if it has passed to another holder, in which case nothing may be written. */
export async function keepClaim(
  connection: Connection,
  { table, id, lease }: Claim,
  action: "renew" | "release",
  now: number,
): Promise<boolean> {
  const then = action === "renew" ? { next: lease, until: now + LEASE_MS } : { next: null, until: 0 };
  return (await keep(table)(connection, { id, lease, ...then })).numAffectedRows === 1n;
}
