import type { Expression, SelectQueryBuilder } from "kysely";
import { forUpdate, ifAbsent } from "./locks.ts";
import { type Slots, prepared } from "./prepared.ts";
import type { Connection, Tables } from "./tables.ts";
import { updateRow } from "./write.ts";

/** When the shop is next to be told about a reference, and how often in a row that has failed. */
export interface Telling {
  readonly dueAt: number | null;
  readonly failures: number;
  /** How often in a row a lease ran out on its holder. */
  readonly takeovers: number;
}

const UNTOLD: Telling = { dueAt: null, failures: 0, takeovers: 0 };

function select(
  { db }: Connection,
  id: Expression<string>,
): SelectQueryBuilder<Tables, "stotinka_references", Telling> {
  return db.selectFrom("stotinka_references").select(["dueAt", "failures", "takeovers"]).where("id", "=", id);
}

const read = prepared((connection, slot: Slots<{ id: string }>) => select(connection, slot("id")));
const lock = prepared((connection, slot: Slots<{ id: string }>) =>
  forUpdate(connection.dialect, select(connection, slot("id"))),
);
const add = prepared((connection, slot: Slots<{ id: string }>) =>
  ifAbsent(connection, "stotinka_references", { ...UNTOLD, id: slot("id"), leaseUntil: 0 }),
);

export async function readTelling(connection: Connection, id: string): Promise<Telling | undefined> {
  return (await read(connection, { id })).rows[0];
}

export function saveTelling(connection: Connection, id: string, telling: Partial<Telling>): Promise<void> {
  return updateRow(connection, "stotinka_references", id, telling);
}

/** Locks a reference until the transaction ends. Every change to its payments starts here. */
export async function lockReference(
  transaction: Connection,
  id: string,
): Promise<{ telling: Telling; isNew: boolean }> {
  for (;;) {
    const [telling] = (await lock(transaction, { id })).rows;
    if (telling !== undefined) return { telling, isNew: false };
    const { numAffectedRows } = await add(transaction, { id });
    // A new row is locked by its maker. MySQL also counts one that a rival has just made.
    if (numAffectedRows === 1n && transaction.dialect !== "mysql") return { telling: UNTOLD, isNew: true };
  }
}
