import type { PaymentRecord } from "../model/records.ts";
import { keyOf, toRecords, toRows } from "./rows.ts";
import type { Connection } from "./tables.ts";

/**
 * All the payments of a reference, oldest first. Outside a transaction the order of these reads matters:
 * operations are never older than the revision that they come with, and reviews never older than their operations.
 */
export async function loadPayments({ db }: Connection, referenceId: string): Promise<PaymentRecord[]> {
  const [paymentRows, operationRows, reviewRows] = [
    db.selectFrom("stotinka_payments").selectAll().where("referenceId", "=", referenceId).orderBy("position"),
    db.selectFrom("stotinka_operations").selectAll().where("referenceId", "=", referenceId).orderBy("position"),
    db.selectFrom("stotinka_reviews").selectAll().where("referenceId", "=", referenceId).orderBy("position"),
  ];
  const payments = await paymentRows.execute();
  if (payments.length === 0) return [];
  const operations = await operationRows.execute();
  const reviews = await reviewRows.execute();
  return toRecords({ payments, operations, reviews });
}

/** Inserts what is new, and updates only the columns that changed, which leaves leases alone. */
export async function savePayments(
  { db }: Connection,
  referenceId: string,
  before: readonly PaymentRecord[],
  after: readonly PaymentRecord[],
): Promise<void> {
  const stored = toRows(before, referenceId);
  const wanted = toRows(after, referenceId);
  for (const name of ["payments", "operations", "reviews"] as const) {
    const table = `stotinka_${name}` as const;
    const old = new Map<string, object>(stored[name].map((row) => [row.id, row]));
    for (const row of wanted[name]) {
      const was = old.get(row.id);
      if (was === undefined) {
        await db.insertInto(table).values(row).execute();
        continue;
      }
      const changes = Object.entries(row).filter(([column, value]) => value !== Reflect.get(was, column));
      if (changes.length > 0)
        await db.updateTable(table).set(Object.fromEntries(changes)).where("id", "=", row.id).execute();
    }
  }
}

/** Where a payment or an operation is to be found. */
export interface Place {
  readonly referenceId: string;
  readonly paymentId: string;
}

export function findPayment({ db }: Connection, column: "id" | "token", value: string): Promise<Place | undefined> {
  return db
    .selectFrom("stotinka_payments")
    .select(["referenceId", "id as paymentId"])
    .where(column, "=", value)
    .executeTakeFirst();
}

/** The operations whose id or lookup is among the values, in the order of the values. */
export async function findOperations(
  { db }: Connection,
  values: readonly string[],
): Promise<(Place & { readonly operationId: string })[]> {
  if (values.length === 0) return [];
  const rows = await db
    .selectFrom("stotinka_operations")
    .select(["referenceId", "paymentId", "id as operationId", "lookup"])
    .where((where) => where.or([where("lookup", "in", values), where("id", "in", values)]))
    .execute();
  return values.flatMap((value) => rows.filter(({ operationId, lookup }) => operationId === value || lookup === value));
}

export async function isKeyUsed({ db }: Connection, scope: string, key: string): Promise<boolean> {
  const query = db.selectFrom("stotinka_operations").select("id").where("keyId", "=", keyOf(scope, key));
  return (await query.executeTakeFirst()) !== undefined;
}
