import type { Payments } from "@stotinka/core";
import { readAll } from "../query.ts";
import type { WithProvider } from "./collection.ts";
import { recheckAll } from "./recheck.ts";
import { IN_FLIGHT_MS } from "./transactions.ts";

/** How far back a process looks when it starts. What a crash has left is among the last rows that were written. */
const NEWEST = { order: { id: "DESC" }, skip: 0, take: 1000 } as const;

interface Row {
  readonly id: string;
  readonly payment_id?: string;
  readonly reference_id?: string | null;
}

interface Watched {
  readonly entity: string;
  readonly field: keyof Row;
  /** The ids of Medusa's payments whose order these rows may have left wrong. */
  readonly suspects: (rows: readonly Row[]) => string[] | Promise<string[]>;
}

async function withoutTransaction(rows: readonly Row[]): Promise<string[]> {
  const filters = { reference_id: rows.map(({ id }) => id) };
  const transactions = await readAll<Row>("order_transaction", filters, ["reference_id"]);
  const finished = new Set(transactions.map(({ reference_id }) => reference_id));
  return rows.filter(({ id }) => !finished.has(id)).flatMap(({ payment_id }) => payment_id ?? []);
}

/** A cancellation books its refund under the payment's id, even one that was refused, and tells of it only at its end. */
function ofCancellations(rows: readonly Row[]): string[] {
  return rows.flatMap(({ reference_id }) => (reference_id?.startsWith("pay_") === true ? reference_id : []));
}

const WATCHED: readonly Watched[] = [
  { entity: "capture", field: "payment_id", suspects: withoutTransaction },
  { entity: "refund", field: "payment_id", suspects: withoutTransaction },
  { entity: "order_transaction", field: "reference_id", suspects: ofCancellations },
];

/**
 * Medusa commits these rows whether or not anything is sent. A crash after one changes nothing in the ledger, so nothing
 * else would have `onChange` look at that order.
 */
export class RowWatch {
  readonly #payments: Payments;
  /** Ids grow with time. */
  readonly #lastSeen = new Map<string, string>();

  constructor(payments: Payments) {
    this.#payments = payments;
  }

  /** Makes `onChange` due for each new row that is in doubt, once its request must have ended. */
  async look(): Promise<void> {
    for (const { entity, field, suspects } of WATCHED) {
      const lastSeen = this.#lastSeen.get(entity);
      const old = { created_at: { $lt: new Date(Date.now() - IN_FLIGHT_MS) } };
      const filters = { ...old, ...(lastSeen !== undefined && { id: { $gt: lastSeen } }) };
      const rows = await readAll<Row>(entity, filters, ["id", field], NEWEST);
      if (rows[0] === undefined) continue;
      const id = await suspects(rows);
      if (id.length > 0) {
        await recheckAll(this.#payments, await readAll<WithProvider>("payment", { id }, ["provider_id", "data"]));
      }
      this.#lastSeen.set(entity, rows[0].id);
    }
  }
}
