import { createHash } from "node:crypto";
import type { OperationRecord, PaymentRecord, ReviewRecord } from "../model/records.ts";
import { type PaymentStatus, statusOf } from "../model/status.ts";
import type { OperationRow, PaymentRow, Placed, ReviewRow } from "./tables.ts";
import { type PaymentTerms, scopeIdOf, textTerm } from "./terms.ts";

/** One short key for several texts. It compares the same under every collation. */
export function keyOf(...parts: (string | number)[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}

export function referenceIdOf({ scope, reference }: Pick<PaymentRecord, "scope" | "reference">): string {
  return keyOf(scope, reference);
}

/** Accounts with the same key share their numbers, and their lane in `reconcile`. */
export function merchantKeyOf({ gateway, environment, merchant }: PaymentRecord): string {
  return `${gateway}:${environment}:${merchant}`;
}

function encode(value: object | null): string | null {
  return value === null ? null : JSON.stringify(value);
}

/** The ledger reads only JSON that it wrote, so the caller names the type. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function decode<Value>(text: string | null): Value {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-type-assertion
  return (text === null ? null : JSON.parse(text)) as Value;
}

/** The columns that records are made from. The others are worked out on every write, to find and count by. */
export interface Fields {
  readonly payments: Pick<PaymentRow, Exclude<keyof PaymentRecord, "operations" | "reviews"> | "position">;
  readonly operations: Pick<OperationRow, keyof OperationRecord | "paymentId" | "position">;
  readonly reviews: Pick<ReviewRow, keyof ReviewRecord | "paymentId" | "position">;
}

/** An open payment is due at its expiry, so a due time past that says that upkeep has seen it expire. */
function storedStatus(payment: PaymentRecord): PaymentStatus {
  return statusOf(payment, (payment.dueAt ?? Infinity) > payment.expiresAt ? payment.expiresAt : -Infinity);
}

/** A failure belongs to the day of the try, because a gateway may take a day to call it final. */
function countedAt({ kind, state, stage, neverArrived, createdAt, settledAt }: OperationRecord): number | null {
  if ((kind !== "sale" && kind !== "authorize") || neverArrived) return null;
  if (state === "succeeded") return settledAt;
  return state === "failed" || stage === "declined" ? createdAt : null;
}

export function operationRow(operation: OperationRecord, payment: PaymentRecord, place: Placed): OperationRow {
  const { id, key } = operation;
  const opensKey = key !== null && payment.operations.find((each) => each.key === key)?.id === id;
  return {
    ...operation,
    ...place,
    paymentId: payment.id,
    keyId: opensKey ? keyOf(payment.scope, key) : null,
    merchantKey: merchantKeyOf(payment),
    scopeId: scopeIdOf(payment.scope),
    referenceTerm: textTerm(payment.scope, operation.gatewayReference ?? ""),
    countedAt: countedAt(operation),
    live: Number(payment.environment === "production"),
    details: JSON.stringify(operation.details),
    reason: encode(operation.reason),
    link: encode(operation.link),
    instructions: encode(operation.instructions),
    payer: encode(operation.payer),
    choice: encode(operation.choice),
    booked: Number(operation.booked),
    reported: Number(operation.reported),
    withdrawable: Number(operation.withdrawable),
    wholeRest: Number(operation.wholeRest),
    neverArrived: Number(operation.neverArrived),
  };
}

/** All but the terms, which cost more than the rest and seldom change. */
export function paymentRow(record: PaymentRecord, place: Placed): Omit<PaymentRow, keyof PaymentTerms> {
  const { operations, reviews, ...payment } = record;
  return {
    ...payment,
    ...place,
    scopeId: scopeIdOf(payment.scope),
    status: storedStatus(record),
    customer: encode(payment.customer),
    lines: encode(payment.lines),
    invoice: encode(payment.invoice),
    series: encode(payment.series),
    wallets: Number(payment.wallets),
    metadata: JSON.stringify(payment.metadata),
  };
}

export function reviewRow(review: ReviewRecord, { id: paymentId, scope }: PaymentRecord, place: Placed): ReviewRow {
  const openSince = review.closedAt === null ? review.openedAt : null;
  return { ...review, ...place, paymentId, scopeId: scopeIdOf(scope), openSince };
}

function toOperation(row: Fields["operations"]): OperationRecord {
  return {
    ...row,
    details: decode(row.details),
    reason: decode(row.reason),
    link: decode(row.link),
    instructions: decode(row.instructions),
    payer: decode(row.payer),
    choice: decode(row.choice),
    booked: row.booked === 1,
    reported: row.reported === 1,
    withdrawable: row.withdrawable === 1,
    wholeRest: row.wholeRest === 1,
    neverArrived: row.neverArrived === 1,
  };
}

export function toRecord(
  row: Fields["payments"],
  operations: readonly Fields["operations"][],
  reviews: readonly ReviewRecord[],
): PaymentRecord {
  return {
    ...row,
    customer: decode(row.customer),
    lines: decode(row.lines),
    invoice: decode(row.invoice),
    series: decode(row.series),
    wallets: row.wallets === 1,
    metadata: decode(row.metadata),
    operations: operations.map(toOperation),
    reviews,
  };
}
