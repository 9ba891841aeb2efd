import { type Claim, keepClaim } from "../ledger/claims.ts";
import { scheduleInvoice } from "../ledger/invoices.ts";
import { addEvents } from "../ledger/outbox.ts";
import { loadPayments, savePayments } from "../ledger/payments.ts";
import { type Telling, lockReference, saveTelling } from "../ledger/references.ts";
import type { Connection } from "../ledger/tables.ts";
import { type PaymentEvent, eventsBetween } from "../model/events.ts";
import { isInvoiceDue } from "../model/invoice.ts";
import { byId, replaced, withOperation } from "../model/operations.ts";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import { upkeep } from "../model/upkeep.ts";
import type { Engine } from "./engine.ts";

/** A reference under its lock. Assign to `payments` to change them. */
export interface Draft {
  payments: readonly PaymentRecord[];
  /** Events that do not show as a difference between records. */
  readonly events: PaymentEvent[];
  readonly telling: Telling;
  readonly transaction: Connection;
  readonly now: number;
}

export interface Changed<Result> {
  readonly payments: readonly PaymentRecord[];
  readonly result: Result;
}

type Decide<Result> = (draft: Draft) => Result | Promise<Result>;

/**
 * The one way to write. It locks a reference, lets `decide` change its payments, and commits them together with all
 * that follows: upkeep, events, and the duties to tell the shop and to issue an invoice.
 */
export async function change<Result>(
  engine: Engine,
  referenceId: string,
  decide: Decide<Result>,
): Promise<Changed<Result>> {
  const { events, ...changed } = await engine.ledger.transaction(async (transaction) => {
    const { telling, isNew } = await lockReference(transaction, referenceId);
    const now = engine.now();
    const before = isNew ? [] : await loadPayments(transaction, referenceId);
    const draft: Draft = { payments: before, events: [], telling, transaction, now };
    const result = await decide(draft);

    const payments = draft.payments.map((payment, index) => upkeep(before[index], payment, now));
    const events = [...draft.events, ...payments.flatMap((each, index) => eventsBetween(before[index], each, now))];
    const outbox = engine.onEvent === undefined ? [] : events;
    await savePayments(transaction, referenceId, before, payments);
    await addEvents(transaction, referenceId, outbox);
    if (outbox.length > 0 || payments.some(({ revision }, index) => revision > (before[index]?.revision ?? 0))) {
      await saveTelling(transaction, referenceId, { dueAt: now });
    }
    for (const [index, payment] of payments.entries()) {
      const was = before[index];
      if (!isInvoiceDue(payment) || (was !== undefined && isInvoiceDue(was))) continue;
      await scheduleInvoice(transaction, { id: payment.id, referenceId }, now);
    }
    return { payments, result, events };
  });

  for (const event of events) {
    if (event.type !== "review.opened") continue;
    engine.logger.warn("A payment needs a review.", { payment: event.paymentId, code: event.code });
  }
  return changed;
}

/** A change by the holder of a claim. Once the lease has passed to another, `decide` does not run. */
export function changeClaimed<Result>(
  engine: Engine,
  claim: Claim,
  then: "renew" | "release",
  decide: Decide<Result>,
): Promise<Changed<Result | undefined>> {
  return change(engine, claim.referenceId, async (draft) =>
    (await keepClaim(draft.transaction, claim, then, draft.now)) ? decide(draft) : undefined,
  );
}

/** Changes one payment of a draft. */
export function edit(draft: Draft, paymentId: string, decide: (payment: PaymentRecord) => PaymentRecord): void {
  draft.payments = replaced(draft.payments, decide(byId(draft.payments, paymentId)));
}

export function editOperation(draft: Draft, paymentId: string, id: string, changes: Partial<OperationRecord>): void {
  edit(draft, paymentId, (payment) => withOperation(payment, id, changes));
}

export function operationIn(draft: Pick<Draft, "payments">, paymentId: string, id: string): OperationRecord {
  return byId(byId(draft.payments, paymentId).operations, id);
}
