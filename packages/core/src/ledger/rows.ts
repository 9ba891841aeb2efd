import { createHash } from "node:crypto";
import type { OperationRecord, PaymentRecord } from "../model/records.ts";
import type { OperationRow, PaymentRow, ReviewRow } from "./tables.ts";

/** One short key for several texts. It compares the same under every collation. */
export function keyOf(...parts: (string | number)[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}

export function referenceIdOf({ scope, reference }: Pick<PaymentRecord, "scope" | "reference">): string {
  return keyOf(scope, reference);
}

export function seriesOf({ gateway, environment, merchant }: PaymentRecord): string {
  return `${gateway}:${environment}:${merchant}`;
}

function encode(value: object | null): string | null {
  return value === null ? null : JSON.stringify(value);
}

/** The ledger reads only JSON that it wrote, so the caller names the type. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function decode<Value>(text: string | null): Value {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-type-assertion
  return JSON.parse(text ?? "null") as Value;
}

export interface Rows {
  readonly payments: readonly PaymentRow[];
  readonly operations: readonly OperationRow[];
  readonly reviews: readonly ReviewRow[];
}

function operationRows(payment: PaymentRecord, referenceId: string): OperationRow[] {
  return payment.operations.map((operation, position) => ({
    ...operation,
    referenceId,
    position,
    paymentId: payment.id,
    keyId: operation.key === null ? null : keyOf(payment.scope, operation.key),
    series: seriesOf(payment),
    details: JSON.stringify(operation.details),
    reason: encode(operation.reason),
    link: encode(operation.link),
    instructions: encode(operation.instructions),
    payer: encode(operation.payer),
    booked: Number(operation.booked),
    wholeRest: Number(operation.wholeRest),
    neverArrived: Number(operation.neverArrived),
  }));
}

export function toRows(payments: readonly PaymentRecord[], referenceId: string): Rows {
  return {
    payments: payments.map(({ operations, reviews, ...payment }, position) => ({
      ...payment,
      referenceId,
      position,
      customer: encode(payment.customer),
      lines: encode(payment.lines),
      invoice: encode(payment.invoice),
      metadata: JSON.stringify(payment.metadata),
    })),
    operations: payments.flatMap((payment) => operationRows(payment, referenceId)),
    reviews: payments.flatMap(({ id: paymentId, reviews }) =>
      reviews.map((review, position) => ({ ...review, referenceId, position, paymentId })),
    ),
  };
}

function toOperation(row: OperationRow): OperationRecord {
  return {
    ...row,
    details: decode(row.details),
    reason: decode(row.reason),
    link: decode(row.link),
    instructions: decode(row.instructions),
    payer: decode(row.payer),
    booked: row.booked === 1,
    wholeRest: row.wholeRest === 1,
    neverArrived: row.neverArrived === 1,
  };
}

/** Records keep the columns that they do not name. Only changed columns are written, so those stay as they are. */
export function toRecords({ payments, operations, reviews }: Rows): PaymentRecord[] {
  return payments.map((row) => ({
    ...row,
    customer: decode(row.customer),
    lines: decode(row.lines),
    invoice: decode(row.invoice),
    metadata: decode(row.metadata),
    operations: operations.filter(({ paymentId }) => paymentId === row.id).map(toOperation),
    reviews: reviews.filter(({ paymentId }) => paymentId === row.id),
  }));
}
