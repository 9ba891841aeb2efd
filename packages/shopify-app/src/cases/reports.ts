import type { App } from "../app.ts";
import type { ReportRow } from "../database/tables.ts";
import { type Case, type CaseSort, MAX_SHOWN, type Rows, countOf } from "./case.ts";

const TABLE = "stotinka_shopify_reports";
/** By then a report has been failing for twenty minutes. */
const TRIES_BEFORE_SHOWN = 10;

interface TroubledReport extends ReportRow {
  readonly sessionId: string;
  readonly amount: number | null;
  readonly currency: string | null;
}

/** The reports that the merchant must know of. */
function troubledRows({ db }: App, shop: string): Rows<typeof TABLE> {
  return (
    db
      .selectFrom(TABLE)
      .where("shop", "=", shop)
      // As the index has it.
      .where((row) => row("problem", "is not", null).or("contradictedAt", "is not", null))
      .where((row) =>
        row.or([
          row("contradictedAt", "is not", null),
          row("state", "=", "stuck"),
          row("state", "=", "due").and("tries", ">=", TRIES_BEFORE_SHOWN),
          // A payment that Shopify refuses has either a review in the ledger, or no money.
          row("state", "=", "refused").and("kind", "<>", "payment"),
        ]),
      )
  );
}

function caseOf(report: TroubledReport): Case {
  const { kind, id, sessionId, state, verdict, contradictedAt, problem, amount, currency, note } = report;
  const ifRefused = verdict === "resolve" ? "done" : "notDone";
  const type = contradictedAt !== null ? "done" : state === "refused" ? ifRefused : "unreported";
  return {
    ...{ type, kind, sessionId, problem },
    id: type === "unreported" ? undefined : `${kind}:${id}`,
    money: amount === null || currency === null ? undefined : { amount, currency },
    openedAt: contradictedAt ?? report.decidedAt,
    closed: note === null ? undefined : { note },
  };
}

/** The open ones of a shop, newest first; or all those of one payment session. */
async function list(app: App, shop: string, sessionId?: string): Promise<Case[]> {
  const reports = await app.db
    .selectFrom(troubledRows(app, shop).selectAll().as("report"))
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
    .limit(MAX_SHOWN)
    .execute();
  return reports.map(caseOf);
}

export const reportCases: CaseSort = {
  open: list,
  ofSession: list,
  count: (app, shop) => countOf(troubledRows(app, shop).where("note", "is", null)),
  close({ db }, { shop, prefix: kind, id, note }) {
    if (kind !== "refund" && kind !== "capture" && kind !== "void") return undefined;
    return db
      .updateTable(TABLE)
      .set({ note })
      .where((row) => row.and({ shop, kind, id }))
      .where("note", "is", null)
      .where((row) => row("state", "=", "refused").or("contradictedAt", "is not", null))
      .executeTakeFirst();
  },
};
