import { StotinkaError } from "../base/errors.ts";
import type { OperationDraft, Prepared } from "./gateway.ts";
import type { OperationRecord, PaymentRecord, Reason } from "./records.ts";
import { firstAskAt } from "./schedule.ts";

/** Stays on the part of a split refund that failed before it succeeded, as a platform may have booked that failure. */
export const LATE_PART: Reason = { code: "late_part", message: "A part of it failed, and was made after all." };

export function byId<Item extends { readonly id: string }>(items: readonly Item[], id: string): Item {
  const item = items.find((each) => each.id === id);
  if (item === undefined) throw new StotinkaError("not_found", `${id} is not part of this payment's reference.`);
  return item;
}

export function replaced<Item extends { readonly id: string }>(items: readonly Item[], item: Item): Item[] {
  return items.map((each) => (each.id === item.id ? item : each));
}

/** A pending operation that is about to be sent. */
export function newOperation(draft: OperationDraft, prepared: Prepared, now: number): OperationRecord {
  return {
    id: draft.id,
    kind: draft.kind,
    state: "pending",
    amount: draft.amount,
    currency: draft.currency,
    parentId: draft.parent?.id ?? null,
    key: null,
    requestedBy: null,
    reported: false,
    choice: null,
    withdrawable: false,
    wholeRest: false,
    gatewayReference: prepared.gatewayReference ?? null,
    lookup: prepared.lookup ?? draft.id,
    details: prepared.details ?? {},
    number: draft.number,
    numberFreeAt: null,
    stage: null,
    reason: null,
    neverArrived: false,
    link: null,
    instructions: null,
    approvalUrl: null,
    statementId: null,
    booked: false,
    payer: null,
    settledBy: null,
    messageCount: 0,
    createdAt: now,
    sentAt: now,
    askedAt: null,
    settledAt: null,
    dueAt: firstAskAt(now),
  };
}

export function withOperation(payment: PaymentRecord, id: string, changes: Partial<OperationRecord>): PaymentRecord {
  return { ...payment, operations: replaced(payment.operations, { ...byId(payment.operations, id), ...changes }) };
}
