import { sql } from "kysely";
import type { PaymentRecord } from "../model/records.ts";
import { type Slots, prepared, preparedFor } from "./prepared.ts";
import { selectRecords, toRecords } from "./records.ts";
import { keyOf, operationRow, paymentRow, reviewRow } from "./rows.ts";
import type { Connection, Placed } from "./tables.ts";
import { termsOf } from "./terms.ts";
import { insertRow, updateRow } from "./write.ts";

const ofReference = prepared((connection, slot: Slots<{ referenceId: string }>) =>
  selectRecords(connection, () => sql`reference_id = ${slot("referenceId")}`),
);

const aroundPayment = preparedFor((column: "id" | "token", connection, slot: Slots<{ value: string }>) => {
  const referenceId = sql`select reference_id from stotinka_payments where ${sql.ref(column)} = ${slot("value")}`;
  return selectRecords(connection, () => sql`reference_id = (${referenceId})`);
});

/** All the payments of a reference, oldest first. */
export async function loadPayments(connection: Connection, referenceId: string): Promise<PaymentRecord[]> {
  return toRecords((await ofReference(connection, { referenceId })).rows);
}

/** The same, for the reference of the payment that has this id or token. */
export async function loadAround(
  connection: Connection,
  column: "id" | "token",
  value: string,
): Promise<PaymentRecord[]> {
  return toRecords((await aroundPayment(column)(connection, { value })).rows);
}

function changesOf<Row extends object>(was: Row, row: Row): Partial<Row> {
  const changes: Partial<Row> = {};
  for (const column in row) if (row[column] !== was[column]) changes[column] = row[column];
  return changes;
}

function savePayment(
  connection: Connection,
  was: PaymentRecord | undefined,
  payment: PaymentRecord,
  place: Placed,
): Promise<void> {
  const row = paymentRow(payment, place);
  if (was === undefined) return insertRow(connection, "stotinka_payments", { ...row, ...termsOf(payment) });
  // Of all that a payment is searched by, only this can change.
  const terms = was.description !== payment.description && termsOf(payment);
  return updateRow(connection, "stotinka_payments", row.id, { ...changesOf(paymentRow(was, place), row), ...terms });
}

/**
 * Inserts what is new, and updates only the columns that changed, which leaves leases alone. Lists only grow, so a
 * record's earlier self is at the same position.
 */
export async function savePayments(
  connection: Connection,
  referenceId: string,
  before: readonly PaymentRecord[],
  after: readonly PaymentRecord[],
): Promise<void> {
  for (const [index, payment] of after.entries()) {
    const old = before[index];
    await savePayment(connection, old, payment, { referenceId, position: index });
    for (const [position, operation] of payment.operations.entries()) {
      const [was, place] = [old?.operations[position], { referenceId, position }];
      if (was === operation) continue;
      const row = operationRow(operation, payment, place);
      if (was === undefined) await insertRow(connection, "stotinka_operations", row);
      else
        await updateRow(connection, "stotinka_operations", row.id, changesOf(operationRow(was, payment, place), row));
    }
    for (const [position, review] of payment.reviews.entries()) {
      const [was, place] = [old?.reviews[position], { referenceId, position }];
      if (was === review) continue;
      const row = reviewRow(review, payment, place);
      if (was === undefined) await insertRow(connection, "stotinka_reviews", row);
      else await updateRow(connection, "stotinka_reviews", row.id, changesOf(reviewRow(was, payment, place), row));
    }
  }
}

/** Where a payment or an operation is to be found. */
export interface Place {
  readonly referenceId: string;
  readonly paymentId: string;
}

const named = preparedFor((indexes: string[], { db }, slot: Slots<Record<string, string>>) => {
  const values = indexes.map((index) => slot(index));
  return db
    .selectFrom("stotinka_operations")
    .select(["referenceId", "paymentId", "id as operationId", "lookup"])
    .where((where) => where.or([where("lookup", "in", values), where("id", "in", values)]));
});

/** The operations whose id or lookup is among the values, in the order of the values. */
export async function findOperations(
  connection: Connection,
  values: readonly string[],
): Promise<(Place & { readonly operationId: string })[]> {
  if (values.length === 0) return [];
  const { rows } = await named(Object.keys(values))(connection, Object.fromEntries(values.entries()));
  return values.flatMap((value) => rows.filter(({ operationId, lookup }) => operationId === value || lookup === value));
}

export async function isKeyUsed({ db }: Connection, scope: string, key: string): Promise<boolean> {
  const query = db.selectFrom("stotinka_operations").select("id").where("keyId", "=", keyOf(scope, key));
  return (await query.executeTakeFirst()) !== undefined;
}
