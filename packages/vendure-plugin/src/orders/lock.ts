import { setTimeout as sleep } from "node:timers/promises";
import { StotinkaError } from "@stotinka/core";
import { SECOND } from "@stotinka/core/internal";
import {
  type ID,
  Order,
  Payment as OrderPayment,
  type OrderState,
  type PaymentState,
  type RequestContext,
  TransactionalConnection,
} from "@vendure/core";
import type { Host } from "../host.ts";

// Vendure takes no lock on an order. Without one, parallel work places it twice.

const SQLITE_PATIENCE_MS = 45 * SECOND;
const SQLITE_PAUSE_MS = 10;

let sqliteQueue: Promise<unknown> = Promise.resolve();

function isSqlite(connection: TransactionalConnection): boolean {
  return ["sqlite", "better-sqlite3", "sqljs"].includes(connection.rawConnection.options.type);
}

/** Find options for a read that sees the newest commit. On MySQL a plain one sees the transaction's first snapshot. */
export function latest({ injector }: Host, ctx: RequestContext): { lock?: { mode: "pessimistic_write" } } {
  const connection = injector.get(TransactionalConnection);
  const inTransaction = connection.getRepository(ctx, Order).manager.queryRunner?.isTransactionActive === true;
  return inTransaction && !isSqlite(connection) ? { lock: { mode: "pessimistic_write" } } : {};
}

/** Holds the order until the transaction in `ctx` ends, and gives the state that it is really in. */
export async function lockOrder(host: Host, ctx: RequestContext, id: ID): Promise<OrderState | undefined> {
  const orders = host.injector.get(TransactionalConnection).getRepository(ctx, Order);
  const select = { id: true, state: true };
  const [row] = await orders.find({ select, where: { id }, loadEagerRelations: false, ...latest(host, ctx) });
  return row?.state;
}

export async function lockedPaymentState(
  host: Host,
  ctx: RequestContext,
  { id }: OrderPayment,
): Promise<PaymentState | undefined> {
  const payments = host.injector.get(TransactionalConnection).getRepository(ctx, OrderPayment);
  const [row] = await payments.find({ where: { id }, loadEagerRelations: false, ...latest(host, ctx) });
  return row?.state;
}

/** SQLite has one connection, where a second transaction would become part of the first and share its rollback. */
function inTurn<Result>(connection: TransactionalConnection, work: () => Promise<Result>): Promise<Result> {
  const turn = sqliteQueue.then(async () => {
    const shared = connection.rawConnection.createQueryRunner();
    for (let waited = 0; shared.isTransactionActive; waited += SQLITE_PAUSE_MS) {
      if (waited > SQLITE_PATIENCE_MS) {
        throw new StotinkaError("ledger_unavailable", "Vendure's SQLite stays busy. Use PostgreSQL or MySQL.");
      }
      await sleep(SQLITE_PAUSE_MS);
    }
    return work();
  });
  sqliteQueue = turn.catch(() => undefined);
  return turn;
}

/** Runs `work` in a new transaction whose first statement is the lock, so that all its reads come after it. */
export function withLockedOrder<Result>(
  host: Host,
  ctx: RequestContext,
  id: ID,
  work: (ctx: RequestContext) => Promise<Result>,
): Promise<Result> {
  const connection = host.injector.get(TransactionalConnection);
  const run = (): Promise<Result> =>
    connection.withTransaction(ctx, async (locked) => {
      await lockOrder(host, locked, id);
      return work(locked);
    });
  return isSqlite(connection) ? inTurn(connection, run) : run();
}
