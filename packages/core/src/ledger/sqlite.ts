import { setTimeout as sleep } from "node:timers/promises";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  type SqliteDatabase,
  SqliteDialect,
  SqliteDriver,
  type SqliteStatement,
} from "kysely";
import { systemCode } from "../base/errors.ts";
import { nameOf } from "./prepared.ts";

// "Written before sent" must hold through a power cut, and erased details must really be gone.
const PRAGMAS = ["journal_mode = WAL", "synchronous = FULL", "secure_delete = ON"];

const BEGIN = CompiledQuery.raw("begin immediate");

/** SQLite's own wait stops the whole process, and with it any holder of the lock that lives in the same process. */
function patient(connection: DatabaseConnection, waitMs: number): DatabaseConnection {
  return {
    async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
      const deadline = performance.now() + waitMs;
      for (let pause = 1; ; pause = Math.min(pause * 2, 16)) {
        try {
          return await connection.executeQuery<Row>(query);
        } catch (error) {
          if (systemCode(error)?.startsWith("SQLITE_BUSY") !== true || performance.now() > deadline) throw error;
        }
        await sleep(pause);
      }
    },
    streamQuery: connection.streamQuery.bind(connection),
  };
}

/** Parses the commonest statements once. */
function preparing(database: SqliteDatabase): SqliteDatabase {
  const kept = new Map<string, SqliteStatement>();
  return {
    prepare(text): SqliteStatement {
      const statement = kept.get(text) ?? database.prepare(text);
      if (nameOf(text) !== undefined || text === BEGIN.sql || text === "commit") kept.set(text, statement);
      return statement;
    },
    get inTransaction(): boolean {
      return database.inTransaction === true;
    },
    close(): void {
      database.close();
    },
  };
}

/** A dialect for a file that others write to as well. `database` must have no busy timeout of its own. */
export function sqliteDialect(database: SqliteDatabase, waitMs: number): Dialect {
  async function onCreateConnection(connection: DatabaseConnection): Promise<void> {
    try {
      for (const pragma of PRAGMAS)
        await patient(connection, waitMs).executeQuery(CompiledQuery.raw(`pragma ${pragma}`));
    } catch (error) {
      database.close();
      throw error;
    }
  }

  class SharedFileDriver extends SqliteDriver {
    override async acquireConnection(): Promise<DatabaseConnection> {
      return patient(await super.acquireConnection(), waitMs);
    }

    /** Takes the write lock at once. A transaction that reads first cannot wait for another writer, and fails. */
    override async beginTransaction(connection: DatabaseConnection): Promise<void> {
      await connection.executeQuery(BEGIN);
    }
  }

  return new (class extends SqliteDialect {
    override createDriver(): Driver {
      return new SharedFileDriver({ database: preparing(database), onCreateConnection });
    }
  })({ database });
}
