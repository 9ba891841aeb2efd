import { newId } from "../base/ids.ts";
import type { Redacted } from "../base/redact.ts";
import type { OperationKind, PaymentRecord, ReviewCode } from "./records.ts";

interface EventBase {
  /** The same on a repeated delivery. */
  readonly id: string;
  /** ISO 8601. */
  readonly at: string;
  readonly paymentId: string;
  readonly scope: string;
  readonly reference: string;
  readonly account: string;
  readonly operationId: string | null;
}

/** Something that happened to a payment. It is plain JSON with nothing personal or secret. The types may grow. */
export type PaymentEvent = EventBase &
  (
    | {
        readonly type: `${OperationKind}.${"succeeded" | "failed"}`;
        readonly amount: number;
        readonly currency: string;
        readonly reason: { readonly code: string; readonly message: string } | null;
      }
    | { readonly type: "message.verified"; readonly fields: Redacted }
    | { readonly type: "review.opened" | "review.closed"; readonly code: ReviewCode; readonly message: string }
  );

function about(payment: PaymentRecord, operationId: string | null, now: number): EventBase {
  const { id: paymentId, scope, reference, account } = payment;
  return { id: newId("evt"), at: new Date(now).toISOString(), paymentId, scope, reference, account, operationId };
}

export function messageEvent(payment: PaymentRecord, operationId: string, fields: Redacted, now: number): PaymentEvent {
  return { ...about(payment, operationId, now), type: "message.verified", fields };
}

export function eventsBetween(before: PaymentRecord | undefined, after: PaymentRecord, now: number): PaymentEvent[] {
  const events: PaymentEvent[] = [];
  for (const [index, { id, kind, state, amount, currency, reason }] of after.operations.entries()) {
    if (state === "pending" || state === before?.operations[index]?.state) continue;
    const why = reason && { code: reason.code, message: reason.message };
    events.push({ ...about(after, id, now), type: `${kind}.${state}`, amount, currency, reason: why });
  }
  for (const [index, { operationId, code, message, closedAt }] of after.reviews.entries()) {
    if (closedAt === before?.reviews[index]?.closedAt) continue;
    const type = closedAt === null ? "review.opened" : "review.closed";
    events.push({ ...about(after, operationId, now), type, code, message });
  }
  return events;
}
