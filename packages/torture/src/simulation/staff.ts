import type { Payment } from "@stotinka/core";
import { DAY, SECOND } from "@stotinka/core/internal";
import { type Cast, ifAllowed } from "./cast.ts";
import { followUp } from "./merchant.ts";

/** What goes on at the gateways as time passes: notifications are tried again, and refunds are approved and settled. */
export async function tendGateways({ stage, far }: Cast): Promise<void> {
  const { dice } = stage;
  for (const { id, status } of far.infopay.outgoingPayments()) {
    if (status.state !== "New") continue;
    const approves = dice.chance(0.85);
    stage.note(approves ? "approved a transfer" : "rejected a transfer");
    if (approves) far.infopay.approveOutgoing(id, { settleAfterMs: dice.span(SECOND, DAY) });
    else far.infopay.rejectOutgoing(id);
  }
  const paid = new Set(far.costplus.movements().map(({ orderId }) => orderId));
  const refunded = [...paid].filter((order) => far.costplus.order(order).refundIds.length > 0);
  const settle = (order: string): Promise<unknown> =>
    ifAllowed(() => far.costplus.settleRefund(order, dice.chance(0.85) ? "completed" : "failed"));
  await Promise.all([
    ...refunded.map(settle),
    ...[far.bankart, far.comfino, far.costplus].map(({ notifications }) => notifications.deliver()),
  ]);
}

async function askTheBank({ stage, far, shop }: Cast, payment: Payment, operationId: string | null): Promise<void> {
  const operation = payment.operations.find(({ id }) => id === operationId);
  if (operation === undefined) return;
  const moved = far.borica
    .movements()
    .find(({ order, kind }) => order === operation.gatewayReference && kind === operation.kind);
  // `resolve` cannot record another amount than was asked.
  if (moved !== undefined && moved.amount !== operation.amount) return;
  const outcome = moved === undefined ? "failed" : "succeeded";
  stage.note("recorded what the bank said", payment.reference, outcome);
  const input = { code: "outcome_unknown", operation: operation.id, outcome, note: "The bank was asked." } as const;
  await shop.insist(({ resolve }) => resolve(payment.id, input));
}

/** A person works through half of the open reviews, and leaves the rest for the checks to see. */
export async function workThroughReviews(cast: Cast): Promise<void> {
  const { stage, orders } = cast;
  for (const payment of new Map(orders.history.map((each) => [each.id, each])).values()) {
    if (payment.reviews.length === 0 || stage.dice.chance(0.5)) continue;
    for (const { code, operationId } of payment.reviews) {
      if (code === "outcome_unknown" && payment.gateway === "borica") await askTheBank(cast, payment, operationId);
    }
    for (const charge of payment.charges.filter(({ stray, returning }) => stray && !returning)) {
      const kind = charge.held > 0 || payment.gateway === "comfino" ? "void" : "refund";
      if (await followUp(cast, payment, charge, kind)) stage.note("sent stray money back", payment.reference);
    }
  }
}
