import { type Payment, StotinkaError } from "@stotinka/core";
import { followUpsOf } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import type { ElsewhereRow, FollowUpRow } from "../database/tables.ts";

// Shopify cannot be told of a capture, void or refund that did not start with it. Each is put before the merchant, and
// when they ask Shopify for the same, that session is resolved by it and nothing is sent.

/** Records what has been done to the charge of a payment session's order without Shopify. */
export async function noteElsewhere(app: App, sessionId: string, payment: Payment, chargeId: string): Promise<void> {
  const shop = payment.scope;
  const isSale = payment.capture === "automatic";
  for (const { id, kind, amount, currency, reported, state } of followUpsOf(payment, chargeId)) {
    if (!reported || state !== "succeeded" || (kind !== "capture" && kind !== "void" && kind !== "refund")) continue;
    // Shopify has only its refund for a sale that is taken back.
    const facts = { kind: isSale ? "refund" : kind, amount, currency, openedAt: app.now() } as const;
    const hasReview = payment.reviews.some(({ operationId }) => operationId === id);
    const { numInsertedOrUpdatedRows } = await app.db
      .insertInto("stotinka_shopify_elsewhere")
      .values({ shop, sessionId, id, ...facts, state: hasReview ? "inLedger" : "open" })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirst();
    if (numInsertedOrUpdatedRows === 1n && !hasReview)
      app.log.warn("A payment needs a review.", { shop, payment: payment.id, code: "made_elsewhere" });
  }
}

/** One of the same amount, or all of them together, as Shopify takes a single capture. */
function matching(rows: readonly ElsewhereRow[], amount: number | null): readonly ElsewhereRow[] {
  const one = rows.find((row) => row.amount === amount);
  if (one !== undefined) return [one];
  return rows.reduce((sum, row) => sum + row.amount, 0) === amount ? rows : [];
}

/** Gives whether what a session asks for was done elsewhere, and now counts as that session's. */
export function adopt(app: App, { shop, kind, id, sessionId }: FollowUpRow, amount: number): Promise<boolean> {
  return app.db.transaction().execute(async (db) => {
    const rows = await db
      .selectFrom("stotinka_shopify_elsewhere")
      .selectAll()
      .where((row) => row.and({ shop, sessionId, kind }))
      .orderBy("openedAt")
      .execute();
    if (rows.some(({ adoptedBy }) => adoptedBy === id)) return true;
    const free = rows.filter(({ state }) => state !== "closed");
    const ids = matching(free, amount).map((row) => row.id);
    if (ids.length === 0) return false;
    const { numUpdatedRows } = await db
      .updateTable("stotinka_shopify_elsewhere")
      .set({ state: "closed", adoptedBy: id })
      .where((row) => row.and({ shop, sessionId }))
      .where("id", "in", ids)
      .where("state", "<>", "closed")
      .executeTakeFirst();
    if (Number(numUpdatedRows) === ids.length) return true;
    throw new StotinkaError("operation_pending", `Another session is adopting what ${id} asks for.`);
  });
}
