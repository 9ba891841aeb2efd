import type { ExpressionBuilder, ExpressionWrapper, SqlBool } from "kysely";
import type { App } from "../app.ts";
import type { ReportRow, Tables } from "../database/tables.ts";

/** By then a report has been failing for twenty minutes. */
const TRIES_BEFORE_SHOWN = 10;

export interface TroubledReport extends ReportRow {
  readonly sessionId: string;
  readonly amount: number | null;
  readonly currency: string | null;
}

type Reports = "stotinka_shopify_reports";

/** Whether a report is one that the merchant must know of. */
export function isTroubled(row: ExpressionBuilder<Tables, Reports>): ExpressionWrapper<Tables, Reports, SqlBool> {
  return row.and([
    // As the index has it.
    row.or([row("problem", "is not", null), row("contradictedAt", "is not", null)]),
    row.or([
      row("contradictedAt", "is not", null),
      row("state", "=", "stuck"),
      row("state", "=", "due").and("tries", ">=", TRIES_BEFORE_SHOWN),
      // A payment that Shopify refuses has either a review in the ledger, or no money.
      row("state", "=", "refused").and("kind", "<>", "payment"),
    ]),
  ]);
}

/** The open ones of a shop, newest first; or all those of one payment session. */
export function troubledReports(
  { db }: App,
  shop: string,
  limit: number,
  sessionId?: string,
): Promise<TroubledReport[]> {
  const troubled = db.selectFrom("stotinka_shopify_reports").selectAll().where("shop", "=", shop).where(isTroubled);
  return db
    .selectFrom(troubled.as("report"))
    .leftJoin("stotinka_shopify_follow_ups as followUp", (join) =>
      join
        .onRef("followUp.shop", "=", "report.shop")
        .onRef("followUp.kind", "=", "report.kind")
        .onRef("followUp.id", "=", "report.id"),
    )
    .leftJoin("stotinka_shopify_sessions as session", (join) =>
      join
        .onRef("session.shop", "=", "report.shop")
        .onRef("session.id", "=", "report.id")
        .on("report.kind", "=", "payment"),
    )
    .selectAll("report")
    .select(({ fn }) => [
      fn.coalesce("followUp.sessionId", "report.id").as("sessionId"),
      fn.coalesce("followUp.amount", "session.amount").as("amount"),
      fn.coalesce("followUp.currency", "session.currency").as("currency"),
    ])
    .where((row) =>
      sessionId === undefined
        ? row("report.note", "is", null)
        : row(row.fn.coalesce("followUp.sessionId", "report.id"), "=", sessionId),
    )
    .orderBy("decidedAt", "desc")
    .limit(limit)
    .execute();
}
