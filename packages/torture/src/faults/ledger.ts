import type { Payment } from "@stotinka/core";
import { Ledger } from "../../../core/src/ledger/ledger.ts";
import { loadPayments } from "../../../core/src/ledger/payments.ts";
import type { Connection } from "../../../core/src/ledger/tables.ts";
import { toPayment } from "../../../core/src/model/payment.ts";

const DUE_TABLES = ["references", "operations", "payments", "statements", "invoices", "cards"] as const;

export const SILENT = { info: (): void => undefined, warn: (): void => undefined, error: (): void => undefined };

/** Keeps no connection, or SQLite would never have to recover a file that nobody has open. */
async function reading<Result>(url: string, read: (connection: Connection) => Promise<Result>): Promise<Result> {
  const ledger = await Ledger.open({ url, poolSize: 1 }, { migrate: false, logger: SILENT });
  return ledger.run(read).finally(() => ledger.close());
}

/** All payments, or those of the newest references. */
export function readPayments(url: string, now: Date, newest: number = 1e9): Promise<Payment[]> {
  return reading(url, async (connection) => {
    const query = connection.db.selectFrom("stotinka_payments").select("referenceId").orderBy("createdAt", "desc");
    const payments: Payment[] = [];
    for (const id of new Set((await query.limit(newest).execute()).map(({ referenceId }) => referenceId))) {
      for (const record of await loadPayments(connection, id)) payments.push(toPayment(record, "", now.getTime()));
    }
    return payments;
  });
}

/** The rows that are due, and the references whose shop has yet to hear of a change, however long it is put off. */
export function readUndone(url: string, now: Date): Promise<string[]> {
  return reading(url, async ({ db }) => {
    const undone: string[] = [];
    for (const name of DUE_TABLES) {
      const query = db.selectFrom(`stotinka_${name}`).select("id");
      const due = name === "references" ? query.where("dueAt", "is not", null) : query.where("dueAt", "<=", +now);
      for (const { id } of await due.execute()) undone.push(`${id} is still due in the ledger's ${name}.`);
    }
    return undone;
  });
}
