import { forUpdate, insertIfAbsent } from "./locks.ts";
import type { Connection } from "./tables.ts";

/** When the shop is next to be told about a reference, and how often in a row that has failed. */
export interface Telling {
  readonly dueAt: number | null;
  readonly failures: number;
  /** How often in a row a lease ran out on its holder. */
  readonly takeovers: number;
}

export function readTelling({ db }: Connection, id: string): Promise<Telling | undefined> {
  return db
    .selectFrom("stotinka_references")
    .select(["dueAt", "failures", "takeovers"])
    .where("id", "=", id)
    .executeTakeFirst();
}

export async function saveTelling({ db }: Connection, id: string, telling: Partial<Telling>): Promise<void> {
  await db.updateTable("stotinka_references").set(telling).where("id", "=", id).execute();
}

/** Locks a reference until the transaction ends. Every change to its payments starts here. */
export async function lockReference({ db, dialect }: Connection, id: string): Promise<Telling> {
  const read = forUpdate(
    dialect,
    db.selectFrom("stotinka_references").select(["dueAt", "failures", "takeovers"]).where("id", "=", id),
  );
  const telling = await read.executeTakeFirst();
  if (telling !== undefined) return telling;
  await insertIfAbsent({ db, dialect }, "stotinka_references", { id, failures: 0, takeovers: 0, leaseUntil: 0 });
  return read.executeTakeFirstOrThrow();
}
