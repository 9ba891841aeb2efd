import type { Operation, Payment } from "@stotinka/core";
import type { App } from "../app.ts";
import type { ReportRow } from "../database/tables.ts";
import { loadCheckout, paidSession } from "../sessions/checkout.ts";

/** By then a report has been failing for twenty minutes. */
const TRIES_BEFORE_SHOWN = 10;
const MAX_SHOWN = 100;

/** What needs a person. `sessionId` is what Shopify's admin calls the payment's ID. */
export interface Attention {
  readonly payments: readonly { readonly sessionId: string; readonly payment: Payment }[];
  readonly reports: readonly (ReportRow & {
    readonly sessionId: string | null;
    readonly amount: number | null;
    readonly currency: string | null;
  })[];
  readonly dataRequests: readonly { readonly id: string; readonly hasData: boolean }[];
}

/** What the merchant has yet to approve at the bank. */
export function awaitingApproval({ operations }: Payment): Operation[] {
  return operations.filter(({ state, approvalUrl }) => state === "pending" && approvalUrl !== null);
}

/** Keeps the index of payments that need a person in step with the ledger. */
export async function noteAttention({ db }: App, payment: Payment): Promise<void> {
  const row = { shop: payment.scope, paymentId: payment.id };
  if (payment.reviews.length > 0 || awaitingApproval(payment).length > 0) {
    await db
      .insertInto("stotinka_shopify_attention")
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  } else {
    await db
      .deleteFrom("stotinka_shopify_attention")
      .where((each) => each.and(row))
      .execute();
  }
}

async function paymentsOf(app: App, shop: string): Promise<Attention["payments"]> {
  const rows = await app.db
    .selectFrom("stotinka_shopify_attention")
    .select("paymentId")
    .where("shop", "=", shop)
    .limit(MAX_SHOWN)
    .execute();
  const found = [];
  for (const { paymentId } of rows) {
    const payment = await app.payments.get(paymentId);
    const checkout = await loadCheckout(app, shop, payment.reference);
    const session = paidSession(checkout) ?? checkout.findLast(({ openedAt }) => openedAt !== null);
    found.push({ payment, sessionId: session?.id ?? payment.id });
  }
  return found.toSorted((one, other) => other.payment.createdAt.getTime() - one.payment.createdAt.getTime());
}

function reportsOf({ db }: App, shop: string): Promise<Attention["reports"]> {
  return db
    .selectFrom("stotinka_shopify_reports as report")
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
      "followUp.sessionId",
      fn.coalesce("followUp.amount", "session.amount").as("amount"),
      fn.coalesce("followUp.currency", "session.currency").as("currency"),
    ])
    .where("report.shop", "=", shop)
    .where((row) => row.or([row("problem", "is not", null), row("contradictedAt", "is not", null)]))
    .where((row) =>
      row.or([
        row("contradictedAt", "is not", null),
        row("state", "=", "stuck"),
        row("state", "=", "due").and("tries", ">=", TRIES_BEFORE_SHOWN),
        // A payment that Shopify refuses has either a review in the ledger, or no money.
        row("state", "=", "refused").and("report.kind", "<>", "payment"),
      ]),
    )
    .orderBy("decidedAt", "desc")
    .limit(MAX_SHOWN)
    .execute();
}

export async function attentionOf(app: App, shop: string): Promise<Attention> {
  const requests = await app.db
    .selectFrom("stotinka_shopify_data_requests")
    .selectAll()
    .where("shop", "=", shop)
    .orderBy("createdAt")
    .execute();
  return {
    payments: await paymentsOf(app, shop),
    reports: await reportsOf(app, shop),
    dataRequests: requests.map(({ id, sealed }) => ({ id, hasData: sealed !== null })),
  };
}
