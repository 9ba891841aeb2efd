import type { Insertable, SelectQueryBuilder } from "kysely";
import type { Connection, Dialect, Tables } from "./tables.ts";

/** SQLite has no row locks, and needs none: a transaction there has the whole file. */
export function forUpdate<Database, Table extends keyof Database, Row>(
  dialect: Dialect,
  query: SelectQueryBuilder<Database, Table, Row>,
  others: "wait" | "skip" = "wait",
): SelectQueryBuilder<Database, Table, Row> {
  if (dialect === "sqlite") return query;
  return others === "skip" ? query.forUpdate().skipLocked() : query.forUpdate();
}

type LockedTable = "stotinka_references" | "stotinka_counters" | "stotinka_statements" | "stotinka_invoices";

/** Makes sure that there is a row to lock. */
export async function insertIfAbsent(
  { db, dialect }: Connection,
  table: LockedTable,
  row: { [Name in LockedTable]: Insertable<Tables[Name]> }[LockedTable],
): Promise<void> {
  const insert = db.insertInto(table).values(row);
  // MySQL's `insert ignore` takes a shared lock, and two holders of one deadlock when they go on to lock the row.
  if (dialect === "mysql") await insert.onDuplicateKeyUpdate({ id: row.id }).execute();
  else await insert.onConflict((conflict) => conflict.doNothing()).execute();
}
