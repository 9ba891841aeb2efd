import type { SelectQueryBuilder } from "kysely";
import type { Position } from "./listing.ts";
import type { Connection, Tables } from "./tables.ts";
import { scopeIdOf } from "./terms.ts";

function openIn({ db }: Connection, scopes: readonly string[]): SelectQueryBuilder<Tables, "stotinka_reviews", object> {
  const reviews = db.selectFrom("stotinka_reviews");
  return reviews.where("scopeId", "in", scopes.map(scopeIdOf)).where("openSince", "is not", null);
}

/** Reads an index of the open ones alone. */
export async function countOpenReviews(connection: Connection, scopes: readonly string[]): Promise<number> {
  if (scopes.length === 0) return 0;
  const counting = openIn(connection, scopes).select(({ fn }) => fn.countAll().as("count"));
  return Number((await counting.executeTakeFirstOrThrow()).count);
}

/** Newest first. */
export async function listOpenReviews(
  connection: Connection,
  scopes: readonly string[],
  { after, limit }: { readonly after: Position | undefined; readonly limit: number },
): Promise<(Position & { readonly paymentId: string })[]> {
  if (scopes.length === 0) return [];
  let open = openIn(connection, scopes);
  if (after !== undefined) {
    open = open
      .where("openSince", "<=", after.at)
      .where((row) => row("openSince", "<", after.at).or("id", "<", after.id));
  }
  return open
    .select(["openedAt as at", "id", "paymentId"])
    .orderBy("openSince", "desc")
    .orderBy("id", "desc")
    .limit(limit)
    .execute();
}
