import { describeError } from "../base/errors.ts";
import { DAY, MINUTE } from "../base/time.ts";
import { type Claim, keepClaim } from "../ledger/claims.ts";
import { scheduleInvoice, takeInvoiceNumber } from "../ledger/invoices.ts";
import { keptCharge } from "../model/charges.ts";
import type { JournalEntry } from "../model/gateway.ts";
import { type InvoiceOutcome, type Invoicing, isInvoiceDue } from "../model/invoice.ts";
import { byId } from "../model/operations.ts";
import type { InvoiceRecord, NumberedInvoice, PaymentRecord } from "../model/records.ts";
import { withReview, withoutReviews } from "../model/reviews.ts";
import { findGateway } from "./accounts.ts";
import { type Draft, change, changeClaimed, edit } from "./change.ts";
import type { Engine } from "./engine.ts";
import { journal } from "./exchange.ts";
import { loadAt } from "./load.ts";

const RETRY_MS = 10 * MINUTE;
const RETRY_FOR_MS = DAY;
const NO_INVOICING = "The account is gone, or no longer issues invoices.";

async function settle(draft: Draft, claim: Claim, invoice: InvoiceRecord, dueAt: number | null): Promise<void> {
  edit(draft, claim.id, (payment) => ({ ...payment, invoice }));
  await scheduleInvoice(draft.transaction, claim, dueAt);
}

async function handOver(
  draft: Draft,
  claim: Claim,
  number: number | null,
  outcome: Exclude<InvoiceOutcome, { state: "issued" }>,
): Promise<void> {
  const byHand = number === null ? "No number was used." : `Give it the number ${number}, which is kept for it.`;
  const concern =
    outcome.state === "unknown"
      ? ({
          code: "invoice_unknown",
          message: `It is not known whether invoice ${number ?? ""} was issued, and it is not sent again. Look for it, and issue it by hand if it is missing. ${outcome.cause}`,
        } as const)
      : ({ code: "invoice_failed", message: `Issue the invoice by hand. ${byHand} ${outcome.cause}` } as const);
  edit(draft, claim.id, (payment) => withReview(payment, { ...concern, operationId: null }, draft.now));
  await settle(draft, claim, { state: "review", number }, null);
}

/** Gives a waiting invoice its number, unless there is a reason why it could not be issued. */
async function numberIt(
  draft: Draft,
  claim: Claim,
  payment: PaymentRecord,
  invoicing: Invoicing,
): Promise<NumberedInvoice | undefined> {
  const charge = keptCharge(payment);
  if (charge === undefined || !isInvoiceDue(payment)) {
    await scheduleInvoice(draft.transaction, claim, null);
    return undefined;
  }
  const times = { paidAt: byId(payment.operations, charge.id).settledAt ?? draft.now, datedAt: draft.now };
  try {
    invoicing.check({ payment, ...times });
  } catch (error) {
    await handOver(draft, claim, null, { state: "refused", cause: describeError(error) });
    return undefined;
  }
  const { series, firstNumber: first } = invoicing;
  const number = await takeInvoiceNumber(draft.transaction, { environment: payment.environment, series, first });
  return { state: "numbered", number, chargeId: charge.id, ...times };
}

/** Writes that the invoice is being sent, and gives it if this caller is the one to send it. */
async function write(
  draft: Draft,
  claim: Claim,
  invoicing: Invoicing | undefined,
): Promise<NumberedInvoice | undefined> {
  const payment = byId(draft.payments, claim.id);
  const { invoice } = payment;
  if (invoice === null || invoice.state === "issued" || invoice.state === "review") {
    await scheduleInvoice(draft.transaction, claim, null);
  } else if (invoice.state === "sent") {
    await handOver(draft, claim, invoice.number, { state: "unknown", cause: "Its sender stopped before the reply." });
  } else if (invoicing === undefined) {
    await handOver(draft, claim, invoice.number, { state: "refused", cause: NO_INVOICING });
  } else {
    const numbered = invoice.state === "numbered" ? invoice : await numberIt(draft, claim, payment, invoicing);
    if (numbered !== undefined) await settle(draft, claim, { ...numbered, state: "sent" }, draft.now);
    return numbered;
  }
  return undefined;
}

async function record(draft: Draft, claim: Claim, sent: NumberedInvoice, outcome: InvoiceOutcome): Promise<void> {
  const { now } = draft;
  if (outcome.state === "issued") {
    const closing = { now, note: "The invoice was issued." };
    edit(draft, claim.id, (payment) => withoutReviews(payment, ({ code }) => code === "invoice_unknown", closing));
    await settle(draft, claim, { state: "issued", number: sent.number }, null);
    return;
  }
  // Whoever took over from a slow sender has handed it to a person.
  if (byId(draft.payments, claim.id).invoice?.state !== "sent") return;
  if (outcome.state === "unsent" && now < sent.datedAt + RETRY_FOR_MS) {
    await settle(draft, claim, sent, now + RETRY_MS);
  } else {
    await handOver(draft, claim, sent.number, outcome);
  }
}

/** Issues the invoice of a claimed payment: numbered and written first, then sent once. */
export async function issueInvoice(engine: Engine, claim: Claim): Promise<void> {
  const { referenceId, id: paymentId } = claim;
  const invoicing = (await findGateway(engine, (await loadAt(engine, { referenceId, paymentId })).payment))?.invoicing;
  const { payments, result: invoice } = await changeClaimed(engine, claim, "renew", (draft) =>
    write(draft, claim, invoicing),
  );
  if (invoice !== undefined && invoicing !== undefined) {
    const messages: JournalEntry[] = [];
    const outcome = await invoicing
      .issue({ ...invoice, payment: byId(payments, paymentId), journal: (message) => void messages.push(message) })
      .catch((error: unknown): InvoiceOutcome => ({ state: "unknown", cause: describeError(error) }));
    await change(engine, referenceId, async (draft) => {
      await record(draft, claim, invoice, outcome);
      await journal(draft, { paymentId, operationId: invoice.chargeId, messages }, true);
    });
  }
  await engine.ledger.run((connection) => keepClaim(connection, claim, "release", engine.now()));
}
