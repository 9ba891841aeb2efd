import type { JournalEntry } from "../model/gateway.ts";
import { decode } from "./rows.ts";
import type { Connection } from "./tables.ts";
import { insertRow } from "./write.ts";

/** A message to or from a gateway, redacted. */
export interface Message extends JournalEntry {
  readonly operationId: string;
  readonly at: Date;
}

export async function addMessages(
  connection: Connection,
  about: { readonly paymentId: string; readonly operationId: string; readonly position: number; readonly at: number },
  entries: readonly JournalEntry[],
): Promise<void> {
  for (const [index, { direction, verified, fields }] of entries.entries()) {
    await insertRow(connection, "stotinka_messages", {
      ...about,
      position: about.position + index,
      direction,
      verified: Number(verified),
      fields: JSON.stringify(fields),
    });
  }
}

export async function readMessages({ db }: Connection, paymentId: string): Promise<Message[]> {
  const rows = await db
    .selectFrom("stotinka_messages")
    .selectAll()
    .where("paymentId", "=", paymentId)
    .orderBy("at")
    .orderBy("operationId")
    .orderBy("position")
    .execute();
  return rows.map(({ operationId, direction, verified, fields, at }) => ({
    operationId,
    direction,
    verified: verified === 1,
    fields: decode(fields),
    at: new Date(at),
  }));
}
