import { type Charge, type Payment, type Refusal, StotinkaError } from "@stotinka/core";
import { DAY, chargeForOrder, markTaken } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import { noteApprovals } from "../cases/approvals.ts";
import { noteElsewhere } from "../follow-ups/elsewhere.ts";
import { reportFollowUps } from "../follow-ups/verdicts.ts";
import { reportPayment } from "../reports/deliver.ts";
import { type Checkout, type Session, loadCheckout, paidSession, sessionFor } from "./checkout.ts";
import { eraseCustomer } from "./customer.ts";
import { followTransfer } from "./pending.ts";

/** For a gateway that declares no limit: the shortest that card schemes give. */
const DEFAULT_HOLD_MS = 7 * DAY;

async function holdOf({ accounts }: App, { scope, account }: Payment): Promise<number> {
  return (await accounts.findGateway(scope, account))?.capabilities.holdMs ?? DEFAULT_HOLD_MS;
}

function attemptTime(payment: Payment, charge: Charge): number {
  return (payment.operations.find(({ id }) => id === charge.id) ?? payment).createdAt.getTime();
}

async function resolve(app: App, session: Session, payment: Payment, charge: Charge): Promise<void> {
  const expiresAt = payment.capture === "manual" ? attemptTime(payment, charge) + (await holdOf(app, payment)) : null;
  const variables = {
    id: session.gid,
    ...(expiresAt !== null && { authorizationExpiresAt: new Date(expiresAt).toISOString() }),
  };
  const about = { paymentId: payment.id, operationId: charge.id, expiresAt };
  await reportPayment(app, session, { verdict: "resolve", variables, ...about });
}

function whyNoOrder(checkout: Checkout): string {
  const { id, report } = checkout.findLast((session) => session.report !== undefined) ?? {};
  if (report?.verdict === "reject") return `The money came after payment ${report.id} was rejected as unpaid.`;
  if (report?.verdict === "resolve") return `Shopify refused payment ${report.id}: ${report.problem ?? ""}`;
  return `The checkout changed while the shopper was paying. Its last payment is ${id ?? checkout.at(-1)?.id ?? "unknown"}.`;
}

async function keepUp(
  app: App,
  { id, shop, reference, report }: Session,
  payment: Payment,
): Promise<Refusal | undefined> {
  if (report?.paymentId !== payment.id || report.operationId === null) {
    const review = `This checkout was already paid, by payment ${id}. Send this money back.`;
    return chargeForOrder(payment) === undefined ? undefined : { review };
  }
  await markTaken(app.payments, payment, report.operationId, `It pays for Shopify's payment ${id}.`);
  await eraseCustomer(app, shop, reference);
  await noteElsewhere(app, id, payment, report.operationId);
  await reportFollowUps(app, id, payment);
  if (report.state !== "stuck") return undefined;
  // A throw opens `order_not_updated`. A refusal could get the money sent back from an order that Shopify does have.
  throw new StotinkaError(
    "gateway_unreachable",
    `Shopify has not taken payment ${id} of ${shop}. ${report.problem ?? ""}`,
  );
}

/** Decides what Shopify is to hear about a payment. The ledger runs it in one process at a time for a checkout. */
export async function onChange(app: App, payment: Payment): Promise<Refusal | undefined> {
  await noteApprovals(app, payment);
  const charge = chargeForOrder(payment);
  // Each round gives one session its final verdict. When Shopify refuses it, another tab's may still take the money.
  for (;;) {
    const checkout = await loadCheckout(app, payment.scope, payment.reference);
    const paid = paidSession(checkout);
    if (paid !== undefined) return keepUp(app, paid, payment);
    if (charge === undefined) {
      await followTransfer(app, checkout, payment);
      return undefined;
    }
    const session = sessionFor(checkout, payment, attemptTime(payment, charge));
    if (session === undefined)
      return { review: `${whyNoOrder(checkout)} Send the money back, or make the order by hand.` };
    await resolve(app, session, payment, charge);
  }
}
