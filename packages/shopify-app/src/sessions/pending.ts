import type { Payment } from "@stotinka/core";
import { MINUTE, chargeForOrder, hasEndedUnpaid } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import { reportPayment } from "../reports/deliver.ts";
import { decide, keyOf, reasonOf } from "../reports/reports.ts";
import type { Piece } from "../worker.ts";
import { type Checkout, LONGEST_PENDING_MS, type Session, pendingSession, sessionFor } from "./checkout.ts";
import { eraseCustomer } from "./customer.ts";

/** With room for clocks that differ. */
const PENDING_MS = LONGEST_PENDING_MS - 5 * MINUTE;
/** By the third day the gateway is asked only every six hours, so it is asked once more before the end. */
const LAST_ASK_MS = 10 * MINUTE;

function pend(app: App, session: Session, paymentId: string): Promise<void> {
  const expiresAt = app.now() + PENDING_MS;
  const pendingExpiresAt = new Date(expiresAt).toISOString();
  const variables = { id: session.gid, pendingExpiresAt, reason: "NETWORK_ACTION_REQUIRED" };
  const watchAt = expiresAt - LAST_ASK_MS;
  return reportPayment(app, session, { verdict: "pending", variables, paymentId, expiresAt, watchAt });
}

/** Reports a transfer or a loan decision that is under way as pending, and rejects it when it fails or its time is up. */
export async function followTransfer(app: App, checkout: Checkout, payment: Payment): Promise<void> {
  const pending = pendingSession(checkout);
  if (pending === undefined) {
    const attemptedAt = payment.operations.at(-1)?.createdAt.getTime() ?? app.now();
    const session = payment.status === "processing" ? sessionFor(checkout, payment, attemptedAt) : undefined;
    if (session !== undefined) await pend(app, session, payment.id);
    return;
  }

  const { shop, id, gid, reference, report } = pending;
  const payments = await app.payments.find({ scope: shop, reference });
  // Money that has just arrived is about to have its own turn.
  const paid = payments.filter((each) => chargeForOrder(each) !== undefined);
  if (paid.some((each) => sessionFor(checkout, each, app.now()) !== undefined)) return;
  const isUnderWay = !payments.every(hasEndedUnpaid);
  if (isUnderWay && app.now() < Number(report?.expiresAt)) return;

  // The order is about to be lost, so no link may take money for it, and no lender may go on deciding.
  for (const each of payments) await app.payments.cancel(each.id);
  await eraseCustomer(app, shop, reference);
  const why = payments.find((each) => each.id === report?.paymentId)?.operations.at(-1)?.reason?.message;
  const reason = reasonOf(
    isUnderWay ? "The money did not arrive within three days." : `The payment did not go through. ${why ?? ""}`.trim(),
  );
  await decide(app, { shop, kind: "payment", id, verdict: "reject", variables: { id: gid, reason } });
}

export async function dueTransfers(app: App, limit: number): Promise<Piece[]> {
  const now = app.now();
  const due = await app.db
    .selectFrom("stotinka_shopify_reports")
    .selectAll()
    .where("watchAt", "<=", now)
    .limit(limit)
    .execute();
  return due.map((report) => async (): Promise<void> => {
    const { paymentId, expiresAt, watchAt } = report;
    if (paymentId !== null) await app.payments.recheck(paymentId);
    await app.db
      .updateTable("stotinka_shopify_reports")
      .set({ watchAt: now < Number(expiresAt) ? expiresAt : null })
      .where((row) => row.and({ ...keyOf(report), watchAt }))
      .execute();
  });
}
