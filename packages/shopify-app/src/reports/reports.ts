import type { App } from "../app.ts";
import type { ReportRow } from "../database/tables.ts";

export type ReportKey = Pick<ReportRow, "shop" | "kind" | "id">;

export interface Decision
  extends
    ReportKey,
    Pick<ReportRow, "verdict">,
    Partial<Pick<ReportRow, "reference" | "paymentId" | "operationId" | "expiresAt" | "watchAt">> {
  readonly variables: Readonly<Record<string, unknown>>;
}

export function keyOf({ shop, kind, id }: ReportKey): ReportKey {
  return { shop, kind, id };
}

export function findReport({ db }: App, key: ReportKey): Promise<ReportRow | undefined> {
  return db
    .selectFrom("stotinka_shopify_reports")
    .selectAll()
    .where((row) => row.and(keyOf(key)))
    .executeTakeFirst();
}

/** Writes what Shopify is to be told. The first final verdict on a session stands. */
export async function decide(app: App, decision: Decision): Promise<void> {
  const now = app.now();
  const report = {
    operationId: null,
    expiresAt: null,
    watchAt: null,
    ...decision,
    variables: JSON.stringify(decision.variables),
    state: "due",
    problem: null,
    tries: 0,
    decidedAt: now,
    dueAt: now,
  } as const;
  await app.db
    .insertInto("stotinka_shopify_reports")
    .values(report)
    .onConflict((conflict) =>
      decision.verdict === "pending"
        ? conflict.doNothing()
        : conflict
            .columns(["shop", "kind", "id"])
            .doUpdateSet(report)
            .where("stotinka_shopify_reports.verdict", "=", "pending"),
    )
    .execute();
}

/** The `reason` of a reject. Its message is shown to the merchant. */
export function reasonOf(message: string, code: string = "PROCESSING_ERROR"): Readonly<Record<string, string>> {
  return { code, merchantMessage: message.slice(0, 255) };
}
