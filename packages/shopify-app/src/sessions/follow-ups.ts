import { type ErrorCode, type Operation, type Payment, StotinkaError } from "@stotinka/core";
import { MINUTE, followUpByKey } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import { adopt, noteElsewhere } from "../cases/elsewhere.ts";
import type { FollowUpKind, FollowUpRow } from "../database/tables.ts";
import { deliver } from "../reports/deliver.ts";
import { decide, findReport, keyOf, reasonOf } from "../reports/reports.ts";

/** Also the pause before one that could not be sent is tried again. */
const LEASE_MS = 2 * MINUTE;
/** Any other error of the ledger's is a definite no. */
const PASSING: readonly ErrorCode[] = ["ledger_unavailable", "operation_pending"];

function ledgerKey({ kind, id }: FollowUpRow): string {
  return `${kind}:${id}`;
}

function operationOf(payment: Payment, followUp: FollowUpRow): Operation | undefined {
  return followUpByKey(payment, ledgerKey(followUp));
}

function reject(app: App, followUp: FollowUpRow, message: string, code?: string): Promise<void> {
  return decide(app, {
    ...keyOf(followUp),
    verdict: "reject",
    variables: { id: followUp.gid, reason: reasonOf(message, code) },
  });
}

function resolve(app: App, followUp: FollowUpRow): Promise<void> {
  return decide(app, { ...keyOf(followUp), verdict: "resolve", variables: { id: followUp.gid } });
}

/** Shopify has no pending state for these, so one whose outcome is unknown stays open. */
async function report(app: App, followUp: FollowUpRow, operation: Operation | undefined): Promise<void> {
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

function objection(followUp: FollowUpRow, payment: Payment): string | undefined {
  if ((followUp.currency ?? payment.currency) !== payment.currency) return `The payment is in ${payment.currency}.`;
  const isMixed = (followUp.environment ?? payment.environment) !== payment.environment;
  return isMixed ? `It is a ${payment.environment} payment, and test and live never mix.` : undefined;
}

/** Cancelling a paid order reaches us as a refund of all of it. A sale that takes none, such as a loan, is withdrawn. */
async function kindToSend(app: App, { kind, amount }: FollowUpRow, payment: Payment): Promise<FollowUpKind> {
  if (kind !== "refund" || amount !== payment.amount) return kind;
  const account = await app.accounts.find(payment.scope, payment.account);
  const { followUps, voidsSales } = (account && app.accounts.gatewayOf(account).capabilities) ?? {};
  return voidsSales === true && followUps?.refund === undefined ? "void" : kind;
}

async function send(app: App, followUp: FollowUpRow, payment: Payment, chargeId: string): Promise<Payment> {
  const { amount } = followUp;
  const kind = await kindToSend(app, followUp, payment);
  const input = { key: ledgerKey(followUp), operation: chargeId, by: "Shopify" };
  return app.payments[kind](payment.id, kind === "void" || amount === null ? input : { ...input, amount });
}

async function carryOut(app: App, followUp: FollowUpRow): Promise<void> {
  const { shop, kind, sessionId, amount } = followUp;
  // A crash can come between a reject and the end of the job, and the merchant may since have tried again.
  if ((await findReport(app, followUp)) !== undefined) return;
  const paid = await findReport(app, { shop, kind: "payment", id: sessionId });
  if (paid?.paymentId == null || paid.operationId === null) {
    return reject(app, followUp, "This shop has no such payment, or its money has not arrived.");
  }

  const payment = await app.payments.get(paid.paymentId);
  const earlier = operationOf(payment, followUp);
  if (earlier !== undefined) return report(app, followUp, earlier);
  const refusal = objection(followUp, payment);
  if (refusal !== undefined) return reject(app, followUp, refusal);
  // `onChange` may not have had its turn yet.
  await noteElsewhere(app, sessionId, payment, paid.operationId);
  if (await adopt(app, followUp, amount ?? payment.amount)) return resolve(app, followUp);
  if (kind === "capture" && app.now() > (paid.expiresAt ?? Infinity)) {
    return reject(app, followUp, "The hold has lapsed.", "AUTHORIZATION_EXPIRED");
  }

  const sent = await send(app, followUp, payment, paid.operationId).catch((error: unknown) => {
    if (error instanceof StotinkaError && !PASSING.includes(error.code)) return error;
    throw error;
  });
  if (!(sent instanceof StotinkaError)) return report(app, followUp, operationOf(sent, followUp));
  const code = kind === "capture" && sent.code === "too_late" ? "AUTHORIZATION_EXPIRED" : undefined;
  return reject(app, followUp, sent.message.replace(`${sent.code}: `, ""), code);
}

export async function dueFollowUps(app: App, limit: number): Promise<(() => Promise<unknown>)[]> {
  const now = app.now();
  const table = "stotinka_shopify_follow_ups";
  const due = await app.db
    .selectFrom(table)
    .selectAll()
    .where("dueAt", "<=", now)
    .orderBy("dueAt")
    .limit(limit)
    .execute();
  return due.map((followUp) => async (): Promise<void> => {
    const row = app.db.updateTable(table).where((each) => each.and({ ...keyOf(followUp), kind: followUp.kind }));
    const claim = await row
      .set({ dueAt: now + LEASE_MS })
      .where("dueAt", "<=", now)
      .executeTakeFirst();
    if (claim.numUpdatedRows === 0n) return;
    await carryOut(app, followUp);
    await row.set({ dueAt: null }).execute();
    await deliver(app, followUp);
  });
}
