import type { Compilable, InsertObject, SelectQueryBuilder } from "kysely";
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

type NewRow = { [Name in LockedTable]: InsertObject<Tables, Name> }[LockedTable];

export function ifAbsent({ db, dialect }: Connection, table: LockedTable, row: NewRow): Compilable {
  const insert = db.insertInto(table).values(row);
  // MySQL's `insert ignore` takes a shared lock, and two holders of one deadlock when they go on to lock the row.
  if (dialect === "mysql") return insert.onDuplicateKeyUpdate({ id: row.id });
  return insert.onConflict((conflict) => conflict.doNothing());
}

/** Makes sure that there is a row to lock. */
export async function insertIfAbsent(connection: Connection, table: LockedTable, row: NewRow): Promise<void> {
  await connection.db.executeQuery(ifAbsent(connection, table, row));
}
