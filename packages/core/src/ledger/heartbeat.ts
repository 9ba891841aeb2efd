import { MINUTE } from "../base/time.ts";
import { insertIfAbsent } from "./locks.ts";
import type { Connection } from "./tables.ts";

/** A row of the counters, whose value is a time. No hash can be this short, so no other counter has its id. */
const ID = "reconcile";

/** When each pool last wrote it. */
const noted = new WeakMap<Connection["db"], number>();

/** Records that `reconcile` runs. On a pool it writes once a minute, and otherwise costs a look-up in memory. */
export async function noteRun(connection: Connection, now: number): Promise<void> {
  const { db } = connection;
  if (Math.abs(now - (noted.get(db) ?? -Infinity)) < MINUTE) return;
  await insertIfAbsent(connection, "stotinka_counters", { id: ID, next: now });
  await db.updateTable("stotinka_counters").set({ next: now }).where("id", "=", ID).execute();
  noted.set(db, now);
}

/** When `reconcile` last ran in any process, to within a minute. */
export async function lastRun({ db }: Connection): Promise<number | undefined> {
  return (await db.selectFrom("stotinka_counters").select("next").where("id", "=", ID).executeTakeFirst())?.next;
}
