import type { PaymentEvent } from "../model/events.ts";
import { decode } from "./rows.ts";
import type { Connection } from "./tables.ts";

/** The reference must be locked. */
export async function addEvents(
  { db }: Connection,
  referenceId: string,
  events: readonly PaymentEvent[],
): Promise<void> {
  if (events.length === 0) return;
  const { last } = await db
    .selectFrom("stotinka_events")
    .select((select) => select.fn.max<number | null>("position").as("last"))
    .where("referenceId", "=", referenceId)
    .executeTakeFirstOrThrow();
  const rows = events.map((event, index) => ({
    id: event.id,
    referenceId,
    position: (last ?? 0) + 1 + index,
    body: JSON.stringify(event),
  }));
  await db.insertInto("stotinka_events").values(rows).execute();
}

/** The oldest events that have not been delivered. */
export async function readEvents({ db }: Connection, referenceId: string, limit: number): Promise<PaymentEvent[]> {
  const rows = await db
    .selectFrom("stotinka_events")
    .select("body")
    .where("referenceId", "=", referenceId)
    .orderBy("position")
    .limit(limit)
    .execute();
  return rows.map(({ body }) => decode(body));
}

export async function removeEvents({ db }: Connection, ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await db.deleteFrom("stotinka_events").where("id", "in", ids).execute();
}
