import { type Payment, StotinkaError } from "@stotinka/core";
import { MINUTE, isRefusal, withoutCode } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import type { FollowUpKind, FollowUpRow } from "../database/tables.ts";
import { deliver } from "../reports/deliver.ts";
import { findReport, keyOf } from "../reports/reports.ts";
import type { Piece } from "../worker.ts";
import { adopt, noteElsewhere } from "./elsewhere.ts";
import { ledgerKey, operationOf, reject, report, resolve } from "./verdicts.ts";

/** Also the pause before one that could not be sent is tried again. */
const LEASE_MS = 2 * MINUTE;

function objection(followUp: FollowUpRow, payment: Payment): string | undefined {
  if ((followUp.currency ?? payment.currency) !== payment.currency) return `The payment is in ${payment.currency}.`;
  const isMixed = (followUp.environment ?? payment.environment) !== payment.environment;
  return isMixed ? `It is a ${payment.environment} payment, and test and live never mix.` : undefined;
}

/** Cancelling a paid order reaches us as a refund of all of it. A sale that takes none, such as a loan, is withdrawn. */
async function kindToSend(app: App, { kind, amount }: FollowUpRow, payment: Payment): Promise<FollowUpKind> {
  if (kind !== "refund" || amount !== payment.amount) return kind;
  const { followUps, voidsSales } =
    (await app.accounts.findGateway(payment.scope, payment.account))?.capabilities ?? {};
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
    if (isRefusal(error) && error.code !== "operation_pending") return error;
    throw error;
  });
  if (!(sent instanceof StotinkaError)) return report(app, followUp, operationOf(sent, followUp));
  const code = kind === "capture" && sent.code === "too_late" ? "AUTHORIZATION_EXPIRED" : undefined;
  return reject(app, followUp, withoutCode(sent), code);
}

export async function dueFollowUps(app: App, limit: number): Promise<Piece[]> {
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
