import type { PaymentRecord, TransferInstructions } from "../model/records.ts";
import { forUpdate, insertIfAbsent } from "./locks.ts";
import type { Place } from "./payments.ts";
import { decode, keyOf } from "./rows.ts";
import type { Connection, Tables } from "./tables.ts";

export type StatementRow = Tables["stotinka_statements"];

export interface OperationPlace extends Place {
  readonly operationId: string;
}

/** An attempt whose money is looked for on a statement. */
export interface Awaited extends OperationPlace {
  readonly amount: number;
  readonly currency: string;
  readonly processing: boolean;
  readonly createdAt: number;
  readonly deadline: number | null;
}

const MAX_READERS = 5;

export function readStatementRow({ db }: Connection, id: string): Promise<StatementRow> {
  return db.selectFrom("stotinka_statements").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
}

/** Locks the row until the transaction ends. Where a reference is locked too, that comes first. */
export async function lockStatement({ db, dialect }: Connection, id: string): Promise<StatementRow> {
  const read = forUpdate(dialect, db.selectFrom("stotinka_statements").selectAll().where("id", "=", id));
  const row = await read.executeTakeFirst();
  if (row !== undefined) return row;
  const unread = { id, readUntil: 0, refreshedAt: 0, watchUntil: 0, leaseUntil: 0 };
  await insertIfAbsent({ db, dialect }, "stotinka_statements", unread);
  return read.executeTakeFirstOrThrow();
}

export async function saveStatement({ db }: Connection, id: string, changes: Partial<StatementRow>): Promise<void> {
  await db.updateTable("stotinka_statements").set(changes).where("id", "=", id).execute();
}

/** The accounts that have used a statement since a time, the latest first. */
export function readersOf(
  { db }: Connection,
  statementId: string,
  since: number,
): Promise<Pick<PaymentRecord, "account" | "scope">[]> {
  return db
    .selectFrom("stotinka_operations as operation")
    .innerJoin("stotinka_payments as payment", "payment.id", "operation.paymentId")
    .select(["payment.account", "payment.scope"])
    .where("operation.statementId", "=", statementId)
    .where("operation.createdAt", ">=", since)
    .groupBy(["payment.account", "payment.scope"])
    .orderBy((order) => order.fn.max("operation.createdAt"), "desc")
    .limit(MAX_READERS)
    .execute();
}

/** Oldest first. */
export async function awaitedOn({ db }: Connection, statementId: string): Promise<Awaited[]> {
  const rows = await db
    .selectFrom("stotinka_operations")
    .select(["referenceId", "paymentId", "id as operationId"])
    .select(["amount", "currency", "stage", "createdAt", "instructions"])
    .where("statementId", "=", statementId)
    .where("state", "=", "pending")
    .where("parentId", "is", null)
    .orderBy("createdAt")
    .execute();
  return rows.map(({ stage, instructions, ...row }) => ({
    ...row,
    processing: stage === "processing",
    deadline: decode<TransferInstructions | null>(instructions)?.deadline ?? null,
  }));
}

/** The attempts that succeeded on a gateway's word in a period, and whose credit has not been found. */
export function uncreditedOn(
  { db }: Connection,
  statementId: string,
  settled: { readonly after: number; readonly until: number },
): Promise<OperationPlace[]> {
  return db
    .selectFrom("stotinka_operations")
    .select(["referenceId", "paymentId", "id as operationId"])
    .where("statementId", "=", statementId)
    .where("state", "=", "succeeded")
    .where("settledAt", ">", settled.after)
    .where("settledAt", "<=", settled.until)
    .where("parentId", "is", null)
    .where("booked", "=", 0)
    .where("settledBy", "!=", "person")
    .execute();
}

export function findOnStatement(
  { db }: Connection,
  statementId: string,
  references: readonly string[],
): Promise<OperationPlace[]> {
  return db
    .selectFrom("stotinka_operations")
    .select(["referenceId", "paymentId", "id as operationId"])
    .where("statementId", "=", statementId)
    .where("gatewayReference", "in", references)
    .orderBy("id")
    .execute();
}

export async function isLineUsed({ db }: Connection, statementId: string, lineId: string): Promise<boolean> {
  const query = db.selectFrom("stotinka_statement_lines").select("id").where("id", "=", keyOf(statementId, lineId));
  return (await query.executeTakeFirst()) !== undefined;
}

/** False if the line is used. Of two transactions that race, the key fails one, which then runs again and sees it. */
export async function useLine(
  transaction: Connection,
  statementId: string,
  lineId: string,
  use: { readonly operationId: string; readonly at: number },
): Promise<boolean> {
  if (await isLineUsed(transaction, statementId, lineId)) return false;
  await transaction.db
    .insertInto("stotinka_statement_lines")
    .values({ id: keyOf(statementId, lineId), ...use })
    .execute();
  return true;
}
