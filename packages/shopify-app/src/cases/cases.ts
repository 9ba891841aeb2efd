import { sql } from "kysely";
import type { App } from "../app.ts";
import type { ElsewhereRow, SessionKind } from "../database/tables.ts";
import { loadCheckout, shownSession } from "../sessions/checkout.ts";
import { awaitingApproval } from "./approvals.ts";
import { type TroubledReport, isTroubled, troubledReports } from "./reports.ts";

/** Of each sort. The rest move up as these are closed. */
const MAX_SHOWN = 100;

/** What needs a person, and is no review in the ledger. */
export interface Case {
  readonly type: "approval" | "elsewhere" | "done" | "notDone" | "unreported" | "dataRequest";
  /** What `closeCase` takes. One without it goes when its cause does. */
  readonly id?: string | undefined;
  readonly kind?: SessionKind;
  readonly money?: { readonly amount: number; readonly currency: string } | undefined;
  /** What Shopify's admin calls the payment's ID. */
  readonly sessionId?: string | undefined;
  /** Shopify's number for a data request. */
  readonly requestId?: string;
  /** Shopify's answer. */
  readonly problem?: string | null;
  /** Where to approve or download it. */
  readonly url?: string | undefined;
  readonly openedAt: number;
  /** It has no note if a session of Shopify's adopted it. */
  readonly closed?: { readonly note: string | null } | undefined;
}

function elsewhereCase({ id, kind, amount, currency, sessionId, openedAt, state, note }: ElsewhereRow): Case {
  const closed = state === "closed" ? { note } : undefined;
  return { type: "elsewhere", id: `elsewhere:${id}`, kind, money: { amount, currency }, sessionId, openedAt, closed };
}

function reportCase(report: TroubledReport): Case {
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

async function approvalCases(app: App, shop: string): Promise<Case[]> {
  const rows = await app.db
    .selectFrom("stotinka_shopify_approvals")
    .select("paymentId")
    .where("shop", "=", shop)
    .limit(MAX_SHOWN)
    .execute();
  const cases: Case[] = [];
  for (const { paymentId } of rows) {
    const payment = await app.payments.get(paymentId);
    const sessionId = shownSession(await loadCheckout(app, shop, payment.reference))?.id;
    for (const { amount, currency, approvalUrl, createdAt } of awaitingApproval(payment)) {
      const about = { money: { amount, currency }, sessionId, openedAt: createdAt.getTime() };
      cases.push({ type: "approval", url: approvalUrl ?? undefined, ...about });
    }
  }
  return cases;
}

async function dataRequestCases({ db }: App, shop: string): Promise<Case[]> {
  const rows = await db
    .selectFrom("stotinka_shopify_data_requests")
    .selectAll()
    .where("shop", "=", shop)
    .where("note", "is", null)
    .orderBy("createdAt")
    .limit(MAX_SHOWN)
    .execute();
  return rows.map(({ id, sealed, createdAt }) => ({
    type: "dataRequest",
    id: `dataRequest:${id}`,
    requestId: id,
    url: sealed === null ? undefined : `/settings/data-requests/${id}`,
    openedAt: createdAt,
  }));
}

export async function openCases(app: App, shop: string): Promise<Case[]> {
  const elsewhere = await app.db
    .selectFrom("stotinka_shopify_elsewhere")
    .selectAll()
    .where((row) => row.and({ shop, state: "open" }))
    .orderBy("openedAt", "desc")
    .limit(MAX_SHOWN)
    .execute();
  return [
    ...(await approvalCases(app, shop)),
    ...elsewhere.map(elsewhereCase),
    ...(await troubledReports(app, shop, MAX_SHOWN)).map(reportCase),
    ...(await dataRequestCases(app, shop)),
  ];
}

/** Open and closed. */
export async function casesOfSession(app: App, shop: string, sessionId: string): Promise<Case[]> {
  const elsewhere = await app.db
    .selectFrom("stotinka_shopify_elsewhere")
    .selectAll()
    .where((row) => row.and({ shop, sessionId }))
    .where("state", "<>", "inLedger")
    .orderBy("openedAt")
    .execute();
  return [...elsewhere.map(elsewhereCase), ...(await troubledReports(app, shop, MAX_SHOWN, sessionId)).map(reportCase)];
}

export async function countCases({ db }: App, shop: string): Promise<number> {
  const count = sql<number>`count(*)`.as("count");
  const counts = await Promise.all(
    [
      db.selectFrom("stotinka_shopify_approvals").select(count).where("shop", "=", shop),
      db.selectFrom("stotinka_shopify_elsewhere").select(count).where("shop", "=", shop).where("state", "=", "open"),
      db.selectFrom("stotinka_shopify_data_requests").select(count).where("shop", "=", shop).where("note", "is", null),
      db
        .selectFrom("stotinka_shopify_reports")
        .select(count)
        .where("shop", "=", shop)
        .where("note", "is", null)
        .where(isTroubled),
    ].map((query) => query.executeTakeFirstOrThrow()),
  );
  return counts.reduce((sum, row) => sum + row.count, 0);
}

async function close({ db }: App, shop: string, caseId: string, note: string): Promise<bigint> {
  const [, sort, id = ""] = /^(\w+):([!-~]+)$/.exec(caseId) ?? [];
  if (sort === "elsewhere") {
    const update = db.updateTable("stotinka_shopify_elsewhere").set({ state: "closed", note });
    return (await update.where((row) => row.and({ shop, id, state: "open" })).executeTakeFirst()).numUpdatedRows;
  }
  if (sort === "dataRequest") {
    const update = db.updateTable("stotinka_shopify_data_requests").set({ note }).where("note", "is", null);
    return (await update.where((row) => row.and({ shop, id })).executeTakeFirst()).numUpdatedRows;
  }
  if (sort !== "refund" && sort !== "capture" && sort !== "void") return 0n;
  const { numUpdatedRows } = await db
    .updateTable("stotinka_shopify_reports")
    .set({ note })
    .where((row) => row.and({ shop, kind: sort, id }))
    .where("note", "is", null)
    .where((row) => row("state", "=", "refused").or("contradictedAt", "is not", null))
    .executeTakeFirst();
  return numUpdatedRows;
}

/** Gives whether it was open, and one that a person may close. */
export async function closeCase(app: App, shop: string, id: string, note: string): Promise<boolean> {
  const isClosed = (await close(app, shop, id, note)) > 0n;
  if (isClosed) app.log.info("A case was closed.", { shop, case: id });
  return isClosed;
}
