import type { Operation, Payment } from "@stotinka/core";
import type { App } from "../app.ts";

/** What the merchant has yet to approve at the bank. */
export function awaitingApproval({ operations }: Payment): Operation[] {
  return operations.filter(({ state, approvalUrl }) => state === "pending" && approvalUrl !== null);
}

/** The ledger opens no review for these, and Shopify cannot show the link, so the app keeps an index of them. */
export async function noteApprovals({ db }: App, payment: Payment): Promise<void> {
  if (!payment.operations.some(({ kind }) => kind === "refund")) return;
  const row = { shop: payment.scope, paymentId: payment.id };
  if (awaitingApproval(payment).length > 0) {
    await db
      .insertInto("stotinka_shopify_approvals")
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  } else {
    await db
      .deleteFrom("stotinka_shopify_approvals")
      .where((each) => each.and(row))
      .execute();
  }
}
