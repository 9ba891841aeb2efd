import { type Payments, StotinkaError } from "@stotinka/core";
import { readAll } from "../query.ts";
import type { RowKind } from "./booking.ts";
import { type MedusaPayment, isOurs } from "./collection.ts";
import { IN_FLIGHT_MS } from "./transactions.ts";

/** How far back a process looks when it starts. What a crash has left is among the last rows that were written. */
const NEWEST = { order: { id: "DESC" }, skip: 0, take: 1000 } as const;

interface Row {
  readonly id: string;
  readonly payment_id: string;
}

/**
 * Medusa commits a capture or a refund before it calls the provider. A crash in between changes nothing in the ledger,
 * so nothing else would have `onChange` look at that order.
 */
export class RowWatch {
  readonly #payments: Payments;
  /** Ids grow with time. */
  readonly #lastSeen = new Map<RowKind, string>();

  constructor(payments: Payments) {
    this.#payments = payments;
  }

  /** Makes `onChange` due for each row that should have reached its order by now, and has not. */
  async look(): Promise<void> {
    for (const kind of ["capture", "refund"] as const) {
      const lastSeen = this.#lastSeen.get(kind);
      const old = { created_at: { $lt: new Date(Date.now() - IN_FLIGHT_MS) } };
      const filters = { ...old, ...(lastSeen !== undefined && { id: { $gt: lastSeen } }) };
      const rows = await readAll<Row>(kind, filters, ["id", "payment_id"], NEWEST);
      if (rows[0] === undefined) continue;
      await this.#recheckUnfinished(rows);
      this.#lastSeen.set(kind, rows[0].id);
    }
  }

  async #recheckUnfinished(rows: readonly Row[]): Promise<void> {
    const filters = { reference_id: rows.map(({ id }) => id) };
    const transactions = await readAll<{ reference_id: string }>("order_transaction", filters, ["reference_id"]);
    const finished = new Set(transactions.map(({ reference_id }) => reference_id));
    const id = rows.filter((row) => !finished.has(row.id)).map(({ payment_id }) => payment_id);
    if (id.length === 0) return;
    for (const { data } of (await readAll<MedusaPayment>("payment", { id }, ["provider_id", "data"])).filter(isOurs)) {
      await this.#payments.recheck(String(data?.payment_id)).catch((error: unknown) => {
        if (!(error instanceof StotinkaError) || error.code !== "not_found") throw error;
      });
    }
  }
}
