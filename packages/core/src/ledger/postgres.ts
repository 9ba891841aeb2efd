import type { PostgresCursor, PostgresPool, PostgresPoolClient, PostgresQueryResult } from "kysely";
import type { Pool, PoolClient } from "pg";
import { nameOf } from "./prepared.ts";

/**
 * A pooler such as PgBouncer may run each transaction on another connection, which knows none of our prepared
 * statements. It gives itself away by making up the process id that it greets us with.
 */
async function isDirect(client: PoolClient): Promise<boolean> {
  const { rows } = await client.query<{ id: number }>("select pg_backend_pid() as id");
  return rows[0]?.id === Reflect.get(client, "processID");
}

function preparing(client: PoolClient): PostgresPoolClient {
  function query<Row>(text: string, values: readonly unknown[]): Promise<PostgresQueryResult<Row>>;
  function query<Row>(cursor: PostgresCursor<Row>): PostgresCursor<Row>;
  function query(text: unknown, values: readonly unknown[] = []): unknown {
    if (typeof text !== "string") throw new TypeError("The ledger uses no cursors.");
    return client.query({ name: nameOf(text), text, values: [...values] });
  }
  return {
    query,
    release(destroy): void {
      client.release(destroy);
    },
  };
}

/** Has the server parse and plan the commonest statements once for each connection. */
export function preparingPool(pool: Pool): PostgresPool {
  const clients = new WeakMap<PoolClient, PostgresPoolClient>();
  return {
    async connect(): Promise<PostgresPoolClient> {
      const client = await pool.connect();
      try {
        const ready = clients.get(client) ?? ((await isDirect(client)) ? preparing(client) : client);
        clients.set(client, ready);
        return ready;
      } catch (error) {
        client.release(true);
        throw error;
      }
    },
    end: () => pool.end(),
  };
}
