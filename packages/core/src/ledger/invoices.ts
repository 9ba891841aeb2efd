import { forUpdate, insertIfAbsent } from "./locks.ts";
import { keyOf } from "./rows.ts";
import type { Connection } from "./tables.ts";

/** Sets when a payment's invoice is next worked on. Its reference must be locked. */
export async function scheduleInvoice(
  transaction: Connection,
  { id, referenceId }: { readonly id: string; readonly referenceId: string },
  dueAt: number | null,
): Promise<void> {
  await insertIfAbsent(transaction, "stotinka_invoices", { id, referenceId, leaseUntil: 0 });
  await transaction.db.updateTable("stotinka_invoices").set({ dueAt }).where("id", "=", id).execute();
}

/** The next number of a series. The invoice must be saved in the same transaction, or the series has a gap. */
export async function takeInvoiceNumber(
  { db, dialect }: Connection,
  { environment, series, first }: { readonly environment: string; readonly series: string; readonly first: number },
): Promise<number> {
  const id = keyOf("invoices", environment, series);
  await insertIfAbsent({ db, dialect }, "stotinka_counters", { id, next: first });
  const read = forUpdate(dialect, db.selectFrom("stotinka_counters").select("next").where("id", "=", id));
  const number = Math.max((await read.executeTakeFirstOrThrow()).next, first);
  await db
    .updateTable("stotinka_counters")
    .set({ next: number + 1 })
    .where("id", "=", id)
    .execute();
  return number;
}
