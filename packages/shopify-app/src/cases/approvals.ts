import type { Operation, Payment } from "@stotinka/core";
import type { App } from "../app.ts";
import { loadCheckout, shownSession } from "../sessions/checkout.ts";
import { type Case, type CaseSort, MAX_SHOWN, type Rows, countOf } from "./case.ts";

const TABLE = "stotinka_shopify_approvals";

/** What the merchant has yet to approve at the bank. */
function awaitingApproval({ operations }: Payment): Operation[] {
  return operations.filter(({ state, approvalUrl }) => state === "pending" && approvalUrl !== null);
}

/** The ledger opens no review for these, and Shopify cannot show the link, so the app keeps an index of them. */
export async function noteApprovals({ db }: App, payment: Payment): Promise<void> {
  if (!payment.operations.some(({ kind }) => kind === "refund")) return;
  const row = { shop: payment.scope, paymentId: payment.id };
  if (awaitingApproval(payment).length > 0) {
    await db
      .insertInto(TABLE)
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  } else {
    await db
      .deleteFrom(TABLE)
      .where((each) => each.and(row))
      .execute();
  }
}

function openRows({ db }: App, shop: string): Rows<typeof TABLE> {
  return db.selectFrom(TABLE).where("shop", "=", shop);
}

export const approvalCases: CaseSort = {
  async open(app, shop) {
    const cases: Case[] = [];
    for (const { paymentId } of await openRows(app, shop).select("paymentId").limit(MAX_SHOWN).execute()) {
      const payment = await app.payments.get(paymentId);
      const sessionId = shownSession(await loadCheckout(app, shop, payment.reference))?.id;
      for (const { amount, currency, approvalUrl, createdAt } of awaitingApproval(payment)) {
        const about = { money: { amount, currency }, sessionId, openedAt: createdAt.getTime() };
        cases.push({ type: "approval", url: approvalUrl ?? undefined, ...about });
      }
    }
    return cases;
  },
  count: (app, shop) => countOf(openRows(app, shop)),
};
