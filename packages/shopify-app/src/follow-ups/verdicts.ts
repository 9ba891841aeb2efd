import type { Operation, Payment } from "@stotinka/core";
import { followUpByKey } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import type { FollowUpRow } from "../database/tables.ts";
import { decide, keyOf, reasonOf } from "../reports/reports.ts";

// What Shopify is told about a refund, capture or void session.

export function ledgerKey({ kind, id }: FollowUpRow): string {
  return `${kind}:${id}`;
}

export function operationOf(payment: Payment, followUp: FollowUpRow): Operation | undefined {
  return followUpByKey(payment, ledgerKey(followUp));
}

export function reject(app: App, followUp: FollowUpRow, message: string, code?: string): Promise<void> {
  return decide(app, {
    ...keyOf(followUp),
    verdict: "reject",
    variables: { id: followUp.gid, reason: reasonOf(message, code) },
  });
}

export function resolve(app: App, followUp: FollowUpRow): Promise<void> {
  return decide(app, { ...keyOf(followUp), verdict: "resolve", variables: { id: followUp.gid } });
}

/** Shopify has no pending state for these, so one whose outcome is unknown stays open. */
export async function report(app: App, followUp: FollowUpRow, operation: Operation | undefined): Promise<void> {
  if (operation?.state === "failed")
    await reject(app, followUp, operation.reason?.message ?? "The gateway declined it.");
  if (operation?.state !== "succeeded") return;
  await resolve(app, followUp);
  // A late success overrides a failure in the ledger, but a reject is final for Shopify.
  const { numUpdatedRows } = await app.db
    .updateTable("stotinka_shopify_reports")
    .set({ contradictedAt: app.now(), note: null })
    .where((row) => row.and({ ...keyOf(followUp), verdict: "reject" }))
    .where("contradictedAt", "is", null)
    .executeTakeFirst();
  if (numUpdatedRows > 0n) app.log.error("Money moved for a session that was reported as failed.", keyOf(followUp));
}

/** Reports the refunds, captures and voids of a payment session whose outcome has become known. */
export async function reportFollowUps(app: App, sessionId: string, payment: Payment): Promise<void> {
  const followUps = await app.db
    .selectFrom("stotinka_shopify_follow_ups")
    .selectAll()
    .where((row) => row.and({ shop: payment.scope, sessionId }))
    .execute();
  for (const followUp of followUps) await report(app, followUp, operationOf(payment, followUp));
}
