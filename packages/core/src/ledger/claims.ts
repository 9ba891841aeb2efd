import { type RawBuilder, sql } from "kysely";
import { newId } from "../base/ids.ts";
import { MINUTE } from "../base/time.ts";
import { forUpdate } from "./locks.ts";
import type { Connection } from "./tables.ts";

/** Longer than any one call to a gateway. Work that may take longer renews it. */
export const LEASE_MS: number = 2 * MINUTE;

/**
 * References are due for the shop to be told, operations for a question, payments when time changes them, statements
 * to be read, invoices to be issued, and removed cards to be deleted at their gateway.
 */
export type DueTable = `stotinka_${"references" | "operations" | "payments" | "statements" | "invoices" | "cards"}`;

export interface Claim {
  readonly table: DueTable;
  readonly id: string;
  /** For a statement, which belongs to no reference, its own id. */
  readonly referenceId: string;
  readonly lease: string;
}

/** A holder that hung or crashed cannot say so itself, so whoever takes over from it keeps the count. */
function leased(
  table: DueTable,
  lease: string,
  now: number,
): { takeovers?: RawBuilder<number>; lease: string; leaseUntil: number } {
  const takeovers = sql<number>`takeovers + case when lease is null then 0 else 1 end`;
  // MySQL assigns from left to right, so `takeovers` has to come before `lease`.
  return { ...(table === "stotinka_references" && { takeovers }), lease, leaseUntil: now + LEASE_MS };
}

/** Leases up to `limit` due rows, the longest overdue first. Must run in a transaction. */
export async function claimDue(
  { db, dialect }: Connection,
  table: DueTable,
  limit: number,
  now: number,
): Promise<Claim[]> {
  const standsAlone = table === "stotinka_references" || table === "stotinka_statements";
  const due = db
    .selectFrom(table)
    .select(["id", standsAlone ? "id as referenceId" : "referenceId"])
    .where("dueAt", "<=", now)
    .where("leaseUntil", "<=", now)
    .orderBy("dueAt")
    .limit(limit);
  const rows = await forUpdate(dialect, due, "skip").execute();
  if (rows.length === 0) return [];
  const lease = newId("lease");
  const ids = rows.map(({ id }) => id);
  await db
    .updateTable(table)
    .set(leased(table, lease, now))
    .where("id", "in", ids)
    .execute();
  return rows.map(({ id, referenceId }) => ({ table, id, referenceId, lease }));
}

/** Leases one row, if it is due and nobody has it. */
export async function claimOne({ db }: Connection, row: Omit<Claim, "lease">, now: number): Promise<Claim | undefined> {
  const lease = newId("lease");
  const { numUpdatedRows } = await db
    .updateTable(row.table)
    .set(leased(row.table, lease, now))
    .where("id", "=", row.id)
    .where("dueAt", "<=", now)
    .where("leaseUntil", "<=", now)
    .executeTakeFirst();
  return numUpdatedRows === 0n ? undefined : { ...row, lease };
}

/** Renews or gives up a lease. False if it has passed to another holder, in which case nothing may be written. */
export async function keepClaim(
  { db }: Connection,
  { table, id, lease }: Claim,
  action: "renew" | "release",
  now: number,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable(table)
    .set(action === "renew" ? { leaseUntil: now + LEASE_MS } : { lease: null, leaseUntil: 0 })
    .where("id", "=", id)
    .where("lease", "=", lease)
    .executeTakeFirst();
  return numUpdatedRows > 0n;
}
