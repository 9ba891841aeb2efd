import type { Connection, Tables } from "./tables.ts";

export type Nudge = Tables["stotinka_nudges"];

const MAX_SHOWN = 100;

/** Must run in a transaction, so that the loser of a race runs again and sees the winner's row. */
export async function addNudge({ db }: Connection, nudge: Nudge): Promise<void> {
  const known = await db.selectFrom("stotinka_nudges").select("id").where("id", "=", nudge.id).executeTakeFirst();
  if (known === undefined) await db.insertInto("stotinka_nudges").values(nudge).execute();
}

/** The latest ones, newest first. */
export function readNudges({ db }: Connection, paymentId: string): Promise<Nudge[]> {
  const nudges = db.selectFrom("stotinka_nudges").selectAll().where("paymentId", "=", paymentId);
  return nudges.orderBy("at", "desc").limit(MAX_SHOWN).execute();
}
