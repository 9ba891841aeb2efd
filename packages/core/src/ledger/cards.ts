import type { CardRecord } from "../model/cards.ts";
import type { Gateway } from "../model/gateway.ts";
import { decode, keyOf } from "./rows.ts";
import type { CardRow, Connection } from "./tables.ts";

/** A card works only with the merchant that stored it, and a customer's id means something only in its scope. */
export function cardOwnerOf({ name, environment, merchant }: Gateway, scope: string, customerId: string): string {
  return keyOf("cards", name, environment, merchant, scope, customerId);
}

function toRecord(row: CardRow): CardRecord {
  return { ...row, series: decode(row.series) };
}

/** An owner's cards, newest first, without the removed ones. */
export async function readCards({ db }: Connection, owner: string): Promise<CardRecord[]> {
  const query = db.selectFrom("stotinka_cards").selectAll().where("owner", "=", owner).where("state", "!=", "removed");
  return (await query.orderBy("createdAt", "desc").orderBy("id", "desc").execute()).map(toRecord);
}

export async function readCard({ db }: Connection, id: string): Promise<CardRecord | undefined> {
  const row = await db.selectFrom("stotinka_cards").selectAll().where("id", "=", id).executeTakeFirst();
  return row && toRecord(row);
}

export async function addCard({ db }: Connection, card: CardRecord): Promise<void> {
  const series = card.series && JSON.stringify(card.series);
  await db
    .insertInto("stotinka_cards")
    .values({ ...card, series })
    .execute();
}

export async function blockCard({ db }: Connection, id: string): Promise<void> {
  await db
    .updateTable("stotinka_cards")
    .set({ state: "blocked" })
    .where("id", "=", id)
    .where("state", "=", "active")
    .execute();
}

/** Erases what describes the card, and keeps its token until the gateway has deleted it too. */
export async function markRemoved({ db }: Connection, id: string, now: number): Promise<void> {
  const erased = { brand: null, lastDigits: null, expiryMonth: null, expiryYear: null };
  await db
    .updateTable("stotinka_cards")
    .set({ ...erased, state: "removed", removedAt: now, dueAt: now })
    .where("id", "=", id)
    .where("state", "!=", "removed")
    .execute();
}

/** With no `dueAt`, the gateway is done with the card. The row stays, so that a repeated message cannot bring it back. */
export async function scheduleForgetting({ db }: Connection, id: string, dueAt: number | null): Promise<void> {
  const changes = dueAt === null ? { dueAt, token: "" } : { dueAt };
  await db.updateTable("stotinka_cards").set(changes).where("id", "=", id).execute();
}
