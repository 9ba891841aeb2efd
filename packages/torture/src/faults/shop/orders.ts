import type { Payment, Payments, Refusal } from "@stotinka/core";
import { chargeForOrder, markTaken } from "@stotinka/core/internal";
import { sql } from "kysely";
import { connect } from "../../../../core/src/ledger/connect.ts";
import type { Connection } from "../../../../core/src/ledger/tables.ts";
import type { Order, Take } from "../../checks/index.ts";
import { SILENT } from "../ledger.ts";

type Row = Required<Take> & { readonly reference: string };

/** The shop's own table, on connections of its own, so that it never commits together with the ledger. */
export class Orders {
  readonly #db: Connection["db"];

  private constructor({ db }: Connection) {
    this.#db = db;
  }

  static async open(url: string): Promise<Orders> {
    return new Orders(await connect({ url, poolSize: 3 }, SILENT));
  }

  async createTable(): Promise<void> {
    await sql`create table orders (
      reference text primary key, charge text not null, version integer not null default 0,
      held integer not null default 0, captured integer not null default 0, refunded integer not null default 0
    )`.execute(this.#db);
  }

  /** The shop's `onChange`. It takes several commits, so that a kill can come between them. */
  async update(payments: Payments, payment: Payment): Promise<Refusal | undefined> {
    const { reference, charges, operations } = payment;
    const offered = chargeForOrder(payment);
    if (offered !== undefined) {
      await sql`insert into orders (reference, charge) values (${reference}, ${offered.id}) on conflict do nothing`.execute(
        this.#db,
      );
    }
    const { rows } = await sql<Row>`select * from orders where reference = ${reference}`.execute(this.#db);
    const charge = charges.find(({ id }) => id === rows[0]?.charge);
    if (charge === undefined) return offered && { review: "The order has been paid in another way." };

    // On the fast clock a living process can lose its lease, and must not then write older totals over newer ones.
    const version = operations.filter(({ state }) => state === "succeeded").length;
    await sql`update orders
      set held = ${charge.held}, captured = ${charge.captured}, refunded = ${charge.refunded}, version = ${version}
      where reference = ${reference} and version <= ${version}`.execute(this.#db);
    await markTaken(payments, payment, charge.id, "The order has taken it.");
    return undefined;
  }

  async list(): Promise<Order[]> {
    const { rows } = await sql<Row>`select * from orders`.execute(this.#db);
    return rows.map(({ reference, ...take }) => ({ reference, takes: [take] }));
  }

  close(): Promise<void> {
    return this.#db.destroy();
  }
}
